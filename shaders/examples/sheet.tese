#version 450

layout(quads, fractional_even_spacing) in;
layout(push_constant) uniform Frame { mat4 matrix; float detail; float time; };

layout(location = 0) in vec2 corners[];
layout(location = 0) out vec3 color;

void main() {
  vec2 t = gl_TessCoord.xy;
  vec2 point = mix(mix(corners[0], corners[1], t.x), mix(corners[2], corners[3], t.x), t.y);
  float ripple = cos(11.0 * length(point) - 2.0 * time) * exp(-1.5 * length(point));
  color = mix(vec3(0.05, 0.25, 0.9), vec3(1.0, 0.7, 0.2), clamp(0.35 + ripple, 0.0, 1.0));
  gl_Position = matrix * vec4(point.x, 0.3 * ripple, point.y, 1.0);
}
