#version 450
// Finds the state of each live particle of one effect. The motion is solved exactly, not stepped, so it is the same at
// any frame rate, and a frame can be drawn twice.

#include "include/particle.glsl"

layout(local_size_x = 64) in;

struct Birth {
  vec3 position;
  float time;
  vec3 velocity; // of the emitter
  float interval;
  vec3 direction;
  float scale;
  vec4 tint;
  uint end; // one more than the number of its last particle
};

layout(binding = 0) readonly buffer Births { Birth births[]; };
layout(binding = 1) writeonly buffer Particles { Particle particles[]; };
layout(binding = 2) uniform Effect {
  vec2 lifetime;
  vec2 speed;
  vec3 gravity;
  float drag;
  vec3 plane;
  float spread; // degrees
  float radius;
  float stretch;
  int sizeCount;
  int colorCount;
  float sizes[MAX_STOPS];
  vec4 colors[MAX_STOPS];
} effect;

layout(push_constant) uniform Job { uint firstBirth; uint lastBirth; uint oldest; uint alive; uint seed; float now; };

const float TURN = 6.28318531;

// From 0 up to 1: a linear congruential step, and two rounds of mixing.
float random(inout uint state) {
  state = state * 1664525u + 1013904223u;
  uint bits = (state ^ (state >> 16)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
  return float(bits >> 8) / 16777216.0;
}

vec3 anyAcross(vec3 axis) {
  return normalize(cross(axis, abs(axis.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
}

bool isFlat() {
  return effect.plane != vec3(0.0);
}

// A unit vector, spread evenly within `angle` of `around`.
vec3 scatter(vec3 around, float angle, inout uint state) {
  if (isFlat()) {
    vec3 normal = normalize(effect.plane);
    vec3 along = around - normal * dot(around, normal);
    along = dot(along, along) > 1e-10 ? normalize(along) : anyAcross(normal);
    float turn = angle * (2.0 * random(state) - 1.0);
    return along * cos(turn) + cross(normal, along) * sin(turn);
  }
  vec3 axis = dot(around, around) > 1e-10 ? normalize(around) : vec3(0, 1, 0);
  vec3 side = anyAcross(axis);
  float height = mix(1.0, cos(angle), random(state));
  float turn = TURN * random(state);
  return axis * height + (side * cos(turn) + cross(axis, side) * sin(turn)) * sqrt(max(1.0 - height * height, 0.0));
}

// Numbers wrap around, so they are compared by their distance from the oldest.
Birth birthOf(uint index) {
  uint low = firstBirth;
  for (uint high = lastBirth; low < high;) {
    uint middle = (low + high) / 2;
    if (births[middle].end - oldest > index) high = middle;
    else low = middle + 1;
  }
  return births[low];
}

#define OVER_LIFE(stops, count, life) \
  mix(stops[int(life * (count - 1))], stops[min(int(life * (count - 1)) + 1, count - 1)], fract(life * (count - 1)))

void main() {
  uint index = gl_GlobalInvocationID.x;
  if (index >= alive) return;
  Birth birth = birthOf(index);
  uint state = (oldest + index) * 0x9e3779b9u + seed * 0x7f4a7c15u;
  float earlier = float(birth.end - 1 - oldest - index) * birth.interval;
  float since = now - birth.time;
  float t = max(since < -1.0 ? since + CLOCK_PERIOD : since, 0.0) + earlier;
  float life = t / mix(effect.lifetime.x, effect.lifetime.y, random(state));
  if (life >= 1.0) {
    particles[index].radius = 0.0;
    return;
  }

  float reach = effect.radius * birth.scale * pow(random(state), isFlat() ? 1.0 / 2.0 : 1.0 / 3.0);
  vec3 start = birth.position - birth.velocity * earlier + reach * scatter(vec3(0.0), TURN / 2.0, state);
  float speed = mix(effect.speed.x, effect.speed.y, random(state)) * birth.scale;
  vec3 launch = speed * scatter(birth.direction, radians(effect.spread), state);

  // The solution of v' = gravity - drag v. With little drag it would lose its digits, so its series stands in.
  float x = effect.drag * t;
  float coast = x < 0.1 ? t * (1.0 - x / 2.0 + x * x / 6.0) : (1.0 - exp(-x)) / effect.drag;
  float fall = x < 0.1 ? t * t * (0.5 - x / 6.0 + x * x / 24.0) : (t - coast) / effect.drag;
  vec3 velocity = launch * exp(-x) + effect.gravity * coast;

  particles[index] = Particle(
    start + launch * coast + effect.gravity * fall,
    0.5 * birth.scale * OVER_LIFE(effect.sizes, effect.sizeCount, life),
    velocity * min(effect.stretch, t),
    birth.tint * OVER_LIFE(effect.colors, effect.colorCount, life));
}
