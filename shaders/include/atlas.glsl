#pragma once

layout(set = 2, binding = 0) uniform sampler2D atlas;

// Where to sample a frame (x, y, width, height) at `texel` from its top left, so that no filter reaches its neighbours.
vec2 atlasPoint(vec4 frame, vec2 texel) {
  return (frame.xy + clamp(texel, vec2(0.5), frame.zw - 0.5)) / vec2(textureSize(atlas, 0));
}

vec4 premultiplied(vec4 color) {
  return vec4(color.rgb, 1.0) * clamp(color.a, 0.0, 1.0);
}
