#pragma once

// An affine matrix is kept as its three rows, in a mat3x4: 48 bytes for each entity instead of 64.

vec3 transformPoint(mat3x4 rows, vec3 point) {
  return vec4(point, 1.0) * rows;
}

// `otherwise` stands in for a vector with no direction, which `normalize` would turn into NaNs.
vec3 unitOr(vec3 vector, vec3 otherwise) {
  float length2 = dot(vector, vector);
  return mix(otherwise, vector * inversesqrt(length2), bvec3(length2 > 1e-36));
}

mat3 linearPart(mat3x4 rows) {
  return transpose(mat3(rows));
}
