#pragma once

// Each takes linear light of any brightness, and gives linear light from 0 to 1.

// Khronos PBR Neutral: colours stay as they are until they near white.
vec3 tonemapNeutral(vec3 light) {
  const float toe = 0.04;
  const float knee = 0.8 - toe;
  const float desaturation = 0.15;
  float darkest = min(light.r, min(light.g, light.b));
  light -= mix(toe, darkest - darkest * darkest / (4.0 * toe), darkest < 2.0 * toe);
  float peak = max(light.r, max(light.g, light.b));
  float compressed = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
  float saturation = 1.0 / (desaturation * (peak - compressed) + 1.0);
  return mix(light, mix(vec3(compressed), light * compressed / peak, saturation), bvec3(peak > knee));
}

// Krzysztof Narkowicz's rational fit to the ACES curve: contrasty, like film.
vec3 tonemapAces(vec3 light) {
  vec3 x = 0.6 * light;
  return clamp(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 0.0, 1.0);
}

// Troy Sobotka's AgX, with Benjamin Wrensch's polynomial for its curve: bright colours fade to white without shifting hue.
vec3 tonemapAgx(vec3 light) {
  const mat3 inset = mat3(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
  const float darkestStop = -12.47393;
  const float brightestStop = 4.026069;
  vec3 x = clamp((log2(max(inset * light, 1e-10)) - darkestStop) / (brightestStop - darkestStop), 0.0, 1.0);
  vec3 curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return pow(clamp(inverse(inset) * curve, 0.0, 1.0), vec3(2.2));
}
