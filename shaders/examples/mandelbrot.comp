#version 450

layout(local_size_x = 8, local_size_y = 8) in;
layout(constant_id = 0) const int ITERATIONS = 100;

layout(binding = 0, rgba16f) writeonly uniform image2D picture;
layout(binding = 1) buffer Tally { uint inside; } tally;
layout(push_constant) uniform Region { vec2 corner; vec2 size; } region;

void main() {
  ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(pixel, imageSize(picture)))) return;

  vec2 c = region.corner + region.size * (vec2(pixel) + 0.5) / vec2(imageSize(picture));
  vec2 z = vec2(0.0);
  int steps = 0;
  for (; steps < ITERATIONS && dot(z, z) < 256.0; steps++) z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;

  if (steps == ITERATIONS) atomicAdd(tally.inside, 1);
  float heat = steps == ITERATIONS ? 0.0 : max(steps + 3.0 - log2(log2(dot(z, z))), 0.0) / 50.0;
  imageStore(picture, pixel, vec4(min(pow(vec3(heat), vec3(1.6, 2.4, 1.1)) * vec3(2.0, 1.2, 0.4), 1.0), 1.0));
}
