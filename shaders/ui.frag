#version 450

// For large rectangles of one colour: a software GPU would run all the rest for each of their pixels.
layout(constant_id = 0) const bool PLAIN = false;

#include "ui-batch.glsl"

layout(binding = 0) uniform sampler2D picture;

// Colours are premultiplied.
layout(location = 0) in vec4 color;
layout(location = 1) in vec2 fromCenter;
layout(location = 2) in vec2 uv;
layout(location = 3) flat in vec4 borderColor;
layout(location = 4) flat in vec3 edge;
layout(location = 5) flat in vec2 halfSize;
layout(location = 6) flat in vec4 uvLimits;

layout(location = 0) out vec4 result;

void main() {
  result = color;
  if (PLAIN) return;

  if (uvLimits.x >= 0.0) {
    vec4 texel = textureGrad(picture, clamp(uv, uvLimits.xy, uvLimits.zw), dFdx(uv), dFdy(uv));
    // Letters are designed to be blended as sRGB. Blended as light, pale ones swell and dark ones thin: this undoes that.
    float paleness = dot(color.rgb, vec3(0.3, 0.6, 0.1)) / max(color.a, 1e-4);
    if (holdsText > 0.0) texel.a += texel.a * (1.0 - texel.a) * mix(0.7, -0.7, sqrt(clamp(paleness, 0.0, 1.0)));
    result *= vec4(texel.rgb, 1.0) * texel.a;
  }

  float radius = edge.x, border = edge.y, blur = edge.z;
  vec2 beyond = abs(fromCenter) - halfSize + radius;
  float depth = radius - length(max(beyond, 0.0)) - min(max(beyond.x, beyond.y), 0.0);
  vec4 line = borderColor * clamp(border - depth + 0.5, 0.0, min(border, 1.0));
  float coverage = clamp(0.5 + depth / max(2.0 * blur, 1.0), 0.0, 1.0);
  result = (line + result * (1.0 - line.a)) * (blur > 0.0 ? coverage * coverage : coverage);
}
