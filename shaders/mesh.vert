#version 450

#include "include/vertex.glsl"
#include "include/view.glsl"

layout(location = 0) out vec3 worldPosition;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec4 worldTangent;
layout(location = 3) out vec4 meshUvs;
layout(location = 4) out vec4 meshColor;
layout(location = 5) flat out vec4 instanceTint;

void main() {
  Vertex vertex = worldVertex();
  worldPosition = vertex.position;
  worldNormal = vertex.normal;
  worldTangent = vertex.tangent;
  meshUvs = vertex.uvs;
  meshColor = vertex.color;
  instanceTint = tints[vertex.entity];
  gl_Position = view.viewProjection * vec4(vertex.position, 1.0);
  if (POINTS) gl_PointSize = POINT_SIZE;
}
