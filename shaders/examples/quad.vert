#version 450

layout(binding = 0) uniform Placement { mat4 matrix; } placement;

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 0) out vec2 pictureUv;

void main() {
  pictureUv = uv;
  gl_Position = placement.matrix * vec4(position, 0.0, 1.0);
}
