#pragma once
// The Transform stores, which arrive exactly as the CPU holds them. Takes bindings 0 to 6.

// Vectors of three are plain floats here, because a vec3 in an array is padded to four.
layout(binding = 0) readonly buffer Positions { float positions[]; };
layout(binding = 1) readonly buffer Rotations { vec4 rotations[]; };
layout(binding = 2) readonly buffer Scales { float scales[]; };
layout(binding = 3) readonly buffer PreviousPositions { float previousPositions[]; };
layout(binding = 4) readonly buffer PreviousRotations { vec4 previousRotations[]; };
layout(binding = 5) readonly buffer PreviousScales { float previousScales[]; };
layout(binding = 6) readonly buffer Parents { uint parents[]; };

#define VEC3_AT(array, index) vec3(array[3 * index], array[3 * index + 1], array[3 * index + 2])

// `blend` is 0 at the tick before, and 1 at the latest.
mat4 localMatrix(uint entity, float blend) {
  vec3 position = mix(VEC3_AT(previousPositions, entity), VEC3_AT(positions, entity), blend);
  vec3 scale = mix(VEC3_AT(previousScales, entity), VEC3_AT(scales, entity), blend);
  vec4 from = previousRotations[entity];
  vec4 to = rotations[entity];
  vec4 q = normalize(mix(from * (dot(from, to) < 0.0 ? -1.0 : 1.0), to, blend));
  return mat4(
    vec4(vec3(1.0 - 2.0 * (q.y * q.y + q.z * q.z), 2.0 * (q.x * q.y + q.w * q.z), 2.0 * (q.x * q.z - q.w * q.y)) * scale.x, 0.0),
    vec4(vec3(2.0 * (q.x * q.y - q.w * q.z), 1.0 - 2.0 * (q.x * q.x + q.z * q.z), 2.0 * (q.y * q.z + q.w * q.x)) * scale.y, 0.0),
    vec4(vec3(2.0 * (q.x * q.z + q.w * q.y), 2.0 * (q.y * q.z - q.w * q.x), 1.0 - 2.0 * (q.x * q.x + q.y * q.y)) * scale.z, 0.0),
    vec4(position, 1.0));
}

// Each thread walks up its own chain. That repeats some work, but needs no sorting and no dispatch for each level.
mat4 worldMatrix(uint entity, float blend) {
  mat4 world = mat4(1.0);
  for (uint link = entity, depth = 0; link != 0 && depth <= MAX_DEPTH; link = parents[link], depth++) {
    world = localMatrix(link, blend) * world;
  }
  return world;
}
