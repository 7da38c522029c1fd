#version 450

#include "include/atlas.glsl"

layout(location = 0) in vec2 texel;
layout(location = 1) flat in vec4 frame;
layout(location = 2) flat in vec4 tint;
layout(location = 0) out vec4 outColor;

void main() {
  outColor = premultiplied(tint * texture(atlas, atlasPoint(frame, texel)));
}
