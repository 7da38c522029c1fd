#pragma once

// Where a direction is in a panorama whose top row is straight up, and whose middle looks along +X.
vec2 panoramaUv(vec3 direction) {
  // The tiny term keeps atan defined at the poles.
  return vec2(0.5 + atan(direction.z, direction.x + 1e-20) / 6.28318531, acos(clamp(direction.y, -1.0, 1.0)) / 3.14159265);
}

// From the world to a sky that has been turned about Y, by an angle with this cosine and sine.
vec3 unturn(vec3 direction, vec2 turn) {
  return vec3(turn.x * direction.x - turn.y * direction.z, direction.y, turn.y * direction.x + turn.x * direction.z);
}
