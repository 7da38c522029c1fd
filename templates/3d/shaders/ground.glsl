// The ground: an island in the sea. Change a number and save while the game runs.
// The engine calls `surface` for each pixel, and then adds light and shadow.

const vec3 GRASS = vec3(0.16, 0.42, 0.08); // red, green and blue: try vec3(0.8, 0.85, 0.9) for snow
const vec3 SAND = vec3(0.75, 0.6, 0.32);
const vec3 SHALLOWS = vec3(0.05, 0.5, 0.5);
const vec3 DEEP = vec3(0.01, 0.12, 0.32);
const float TILE = 1.0;       // the side of a square of grass, in metres
const float WAVE_SPEED = 1.5; // try 8.0 for a storm

void surface(inout Surface s) {
  vec2 point = s.position.xz;
  float angle = atan(point.y, point.x);
  // Metres out to sea, so it is below 0 on land.
  float shore = length(point) - 6.2 + 0.2 * sin(5.0 * angle) + 0.1 * sin(9.0 * angle + 1.0);

  float checker = mod(floor(point.x / TILE) + floor(point.y / TILE), 2.0);
  vec3 land = mix(GRASS * (1.0 + 0.2 * checker), SAND, smoothstep(-0.85, -0.8, shore));

  float wave = sin(5.0 * shore + WAVE_SPEED * view.time + sin(7.0 * angle));
  float foam = smoothstep(0.0, 0.15, wave - 0.9 * shore + 0.2);
  vec3 sea = mix(mix(SHALLOWS, DEEP, smoothstep(0.0, 6.0, shore)) * (1.0 + 0.05 * wave), vec3(0.85), foam);

  s.baseColor = mix(land, sea, smoothstep(0.0, 0.05, shore));
  // To make the foam glow, add: s.emissive = vec3(0.0, 1.0, 2.0) * foam * step(0.0, shore);
}
