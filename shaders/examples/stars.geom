#version 450

layout(points) in;
layout(triangle_strip, max_vertices = 20) out;

layout(push_constant) uniform Frame { float time; float aspect; };

layout(location = 0) in vec3 star[];
layout(location = 0) out vec3 color;

void emit(float turns, float reach) {
  float angle = 6.28319 * turns + time;
  vec2 position = star[0].xy + reach * star[0].z * vec2(sin(angle), cos(angle));
  color = mix(vec3(1.0), 0.5 + 0.5 * cos(5.0 * length(star[0].xy) + vec3(0.0, 1.5, 3.0)), sqrt(reach));
  gl_Position = vec4(position.x / aspect, position.y, 0.0, 1.0);
  EmitVertex();
}

void main() {
  for (int arm = 0; arm < 5; arm++) {
    emit(0.0, 0.0);
    emit((arm - 0.5) / 5.0, 0.4);
    emit((arm + 0.5) / 5.0, 0.4);
    emit(arm / 5.0, 1.0);
    EndPrimitive();
  }
}
