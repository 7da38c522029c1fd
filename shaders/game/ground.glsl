// The floor of the arena. Change a number and save while the game runs: it shows at once.
#include "dusk.glsl"

UNIFORMS {
  float flame; // how brightly the beacon burns: 1 at full health
  float textureMetres;
};
TEXTURE(0) stonesData; // read as data and decoded below, which a software driver does much faster

const vec3 RIPPLE_COLOR = vec3(1.0, 0.45, 0.1); // try (0.1, 0.8, 3.0)
const float RIPPLE_GAP = 7.0;                   // metres; try 1.5
const float RIPPLE_SPEED = 2.2;                 // metres a second; try -6.0
const float RIPPLE_REACH = 13.0;                // metres

void surface(inout Surface s) {
  // Rings of light leave the beacon, each with a sharp front and a long tail.
  float metres = length(s.position.xz);
  float phase = fract((metres - view.time * RIPPLE_SPEED) / RIPPLE_GAP);
  float tail = phase * phase * phase;
  float ring = tail * tail * min((1.0 - phase) * 40.0, 1.0) * max(1.0 - metres / RIPPLE_REACH, 0.0);

  float sun = SHADOWS ? sunlight(s.position, s.normal) : 1.0;
  vec3 stone = texture(stonesData, s.position.xz / textureMetres + 0.5).rgb;
  s.baseColor = stone * stone * (0.7 + 0.3 * stone) * (duskLight(s, sun) + RIPPLE_COLOR * ring * flame);
}
