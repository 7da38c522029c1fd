#version 450
// Rings that spread from raindrops, as a normal map.

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 0, rgba16f) writeonly uniform image2D normals;
layout(push_constant) uniform Clock { float time; };

const int DROPS = 9;
const float LIFETIME = 4.0; // seconds

void main() {
  ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(pixel, imageSize(normals)))) return;
  vec2 uv = (vec2(pixel) + 0.5) / vec2(imageSize(normals));

  vec2 slope = vec2(0.0);
  for (int drop = 0; drop < DROPS; drop++) {
    float lives = time / LIFETIME + float(drop) / DROPS;
    float age = fract(lives);
    vec2 offset = uv - (0.15 + 0.7 * fract((drop + 31.0 * floor(lives)) * vec2(0.7549, 0.5698) + 0.3));
    float ahead = length(offset) - 0.3 * age;
    float strength = 0.2 * (1.0 - age) * smoothstep(0.0, 0.05, age) * exp(-ahead * ahead * 300.0);
    slope += offset / max(length(offset), 0.01) * strength * sin(ahead * 170.0);
  }
  // Green points up the image, and rows run down it.
  imageStore(normals, pixel, vec4(0.5 + 0.5 * normalize(vec3(-slope.x, slope.y, 1.0)), 1.0));
}
