// Night, with a pool of light around the player. Change a number and save while the game runs.
// It runs for each pixel of the picture, under the text.

const vec3 NIGHT = vec3(0.1, 0.16, 0.42); // red, green and blue: try vec3(1.0) for daylight
const vec3 LIGHT = vec3(1.1, 1.0, 0.8);
const float RADIUS = 0.62;  // the height of the window is 1.0
const float RINGS = 5.0;    // try 100.0 for a smooth glow
const float FLICKER = 0.01; // try 0.1 for a gale

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform Uniforms {
  vec2 resolution;
  float time;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
  // The camera follows the player, who is therefore in the middle.
  float away = length((uv - 0.5) * resolution / resolution.y) + FLICKER * sin(7.0 * time) * sin(3.0 * time);
  float glow = round(RINGS * (1.0 - smoothstep(0.1 * RADIUS, RADIUS, away))) / RINGS;
  color = vec4(texture(source, uv).rgb * mix(NIGHT, LIGHT, glow), 1.0);
}
