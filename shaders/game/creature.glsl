// The enemies. Their bright colours glow, and so does all of one that flashes from a hit.
#include "dusk.glsl"

const float GLOW = 1.5; // above 1, it blooms; try 6.0

void surface(inout Surface s) {
  float brightest = max(s.baseColor.r, max(s.baseColor.g, s.baseColor.b));
  s.baseColor *= brightest > 0.75 ? vec3(GLOW) : duskLight(s, 1.0) + 0.15;
}
