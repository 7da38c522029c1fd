#version 450
// Finds the lamps that reach each cluster of the view.

#include "include/lights.glsl"

layout(local_size_x = CLUSTERS_X, local_size_y = 4) in;

layout(binding = 3) writeonly buffer Clusters { uint clusterBits[]; };

float sliceStart(uint slice) {
  if (slice == CLUSTERS_Z) return lamps.furthestReach;
  return slice == 0 ? view.near : lamps.firstSliceEnd * exp2((slice - 1) / lamps.slicesPerOctave);
}

void main() {
  uvec3 cluster = gl_GlobalInvocationID;
  if (any(greaterThanEqual(cluster, CLUSTERS))) return;

  // The box around the cluster, as right, down and depth.
  vec2 depths = vec2(sliceStart(cluster.z), sliceStart(cluster.z + 1));
  vec2 spread = mix(depths, vec2(1.0), bvec2(view.orthographic));
  vec2 from = (2.0 * vec2(cluster.xy) / CLUSTERS.xy - 1.0) * view.halfSize;
  vec2 to = (2.0 * vec2(cluster.xy + 1) / CLUSTERS.xy - 1.0) * view.halfSize;
  vec3 low = vec3(min(from * spread.x, from * spread.y), depths.x);
  vec3 high = vec3(max(to * spread.x, to * spread.y), depths.y);

  for (uint first = 0; first < lamps.count; first += 32) {
    uint bits = 0;
    for (uint i = first; i < min(first + 32, lamps.count); i++) {
      vec3 centre = (lamps.all[i].position - view.eye) * mat3(view.right, -view.up, view.forward);
      if (distance(centre, clamp(centre, low, high)) < lamps.all[i].range) bits |= 1u << (i - first);
    }
    clusterBits[clusterStart(cluster) + first / 32] = bits;
  }
}
