#version 450
// Save this file and the picture changes. If it does not compile, the terminal says where, and the last picture stays.

layout(push_constant) uniform Frame {
  vec2 resolution; // pixels
  vec2 mouse;      // pixels from the top left
  float time;      // seconds
};

layout(location = 0) out vec4 color; // linear light

void main() {
  vec2 point = (gl_FragCoord.xy - mouse) / resolution.y;
  vec3 light = vec3(0.0);
  for (int ring = 1; ring <= 6; ring++) {
    float wobble = 0.025 * sin(atan(point.y, point.x) * (ring + 2) + time * (1.5 - 0.4 * ring));
    float gap = abs(length(point) - 0.07 * ring - wobble);
    light += (0.55 + 0.45 * cos(0.8 * ring + vec3(0.0, 2.0, 4.0))) * 0.00006 / (gap * gap + 0.00004);
  }
  color = vec4(light, 1.0);
}
