// A custom material: plates of rock, with heat in the cracks between them. include/surface.glsl lists what it can set.

UNIFORMS {
  float heat; // from 0 to 1
  float cellsPerMetre;
};
TEXTURE(0) ramp;

vec3 scatter(vec3 cell) {
  return fract(sin(cell * mat3(12.9, 78.2, 37.7, 39.3, 11.1, 83.1, 73.1, 52.2, 9.1)) * 4375.85);
}

void surface(inout Surface s) {
  // Each cell of a grid has a seed. Cracks run where the two nearest seeds are equally far.
  vec3 point = s.position * cellsPerMetre;
  float nearest = 9.0, second = 9.0;
  vec3 plate;
  for (int index = 0; index < 27; index++) {
    vec3 cell = floor(point) + vec3(index % 3, index / 3 % 3, index / 9) - 1.0;
    vec3 luck = scatter(cell);
    float away = distance(point, cell + luck);
    second = min(second, max(away, nearest));
    if (away < nearest) plate = luck;
    nearest = min(nearest, away);
  }
  float crack = exp((nearest - second) * 7.0 / heat);
  float pulse = 0.85 + 0.15 * sin(2.0 * view.time + 3.0 * s.position.y + s.position.x);

  s.baseColor = vec3(0.04 + 0.08 * plate.x) * (1.0 - crack);
  s.roughness = 0.5;
  s.normal = normalize(s.normal + 0.5 * (plate - 0.5));
  s.emissive = 4.0 * heat * texture(ramp, vec2(crack * pulse * (0.5 + 0.5 * heat), 0.5)).rgb;
}
