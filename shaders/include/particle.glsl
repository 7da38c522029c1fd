#pragma once

struct Particle {
  vec3 position;
  float radius; // 0 once it has died
  vec3 streak;  // how much longer than round it is drawn, and which way
  vec4 color;
};
