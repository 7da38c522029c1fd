#version 450

layout(location = 0) in vec2 fromCentre;
layout(location = 1) flat in vec4 color;
layout(location = 2) flat in float hardness;
layout(location = 0) out vec4 outColor;

void main() {
  outColor = color * smoothstep(0.0, 1.0, (1.0 - length(fromCentre)) * hardness);
}
