#version 450

#include "include/vertex.glsl"
#include "include/view.glsl"

layout(location = 0) out vec4 meshUvs;
layout(location = 1) out float alpha;

void main() {
  Vertex vertex = worldVertex();
  meshUvs = vertex.uvs;
  alpha = ALPHA_MODE == ALPHA_MASK ? vertex.color.a * tints[vertex.entity].a : 1.0;
  gl_Position = view.viewProjection * vec4(vertex.position, 1.0);
}
