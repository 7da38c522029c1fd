#version 450
// Prints the picture with dots of cyan, magenta and yellow ink, each on a grid at its own angle.

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform Uniforms {
  vec2 resolution;
  float rowsOfDots;
  float divide; // the share of the width that is left as it was
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor;

const vec3 PAPER = vec3(1.0, 0.95, 0.84);
const vec3 ANGLES = radians(vec3(15.0, 75.0, 0.0));

void main() {
  vec3 color = texture(source, uv).rgb;
  vec2 point = uv * resolution / resolution.y * rowsOfDots;
  float pixel = rowsOfDots / resolution.y;

  vec3 print;
  for (int ink = 0; ink < 3; ink++) {
    float c = cos(ANGLES[ink]), s = sin(ANGLES[ink]);
    float fromCentre = length(fract(mat2(c, s, -s, c) * point) - 0.5);
    float radius = 0.68 * sqrt(1.0 - sqrt(min(color[ink], 1.0)));
    print[ink] = mix(0.02, PAPER[ink], smoothstep(-pixel, pixel, fromCentre - radius));
  }

  float beyond = (uv.x - divide) * resolution.x;
  outColor = vec4(abs(beyond) < 1.5 ? PAPER : beyond > 0.0 ? print : color, 1.0);
}
