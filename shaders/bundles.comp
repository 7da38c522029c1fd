#version 450
// After culling, turns draws that count entities into draws that count bundles of them.

#include "include/draws.glsl"

layout(local_size_x = 32) in;

layout(binding = 0) readonly buffer BundledDraws { uint bundledDraws[]; };

layout(push_constant) uniform Bundles { uint drawCount; };

void main() {
  if (gl_GlobalInvocationID.x >= drawCount) return;
  uint draw = bundledDraws[gl_GlobalInvocationID.x];
  uint first = draws[draw].firstInstance;
  uint entities = draws[draw].instanceCount;
  uint bundles = (entities + BUNDLE_COPIES - 1) / BUNDLE_COPIES;
  // The copies left over in the last bundle get no entity.
  for (uint slot = entities; slot < bundles * BUNDLE_COPIES; slot++) visible[first + slot] = 0;
  draws[draw].firstInstance = first / BUNDLE_COPIES;
  draws[draw].instanceCount = bundles;
}
