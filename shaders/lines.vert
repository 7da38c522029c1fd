#version 450

#include "include/view.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 color;
layout(location = 0) out vec3 lineColor;

void main() {
  lineColor = color;
  gl_Position = view.viewProjection * vec4(position, 1.0);
}
