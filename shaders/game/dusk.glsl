#pragma once
// The light on a matte surface. It leaves out highlights, which makes it cheap enough for the whole floor and for
// thousands of enemies, even with no GPU. `sun` is from 0 in shadow to 1 in the open.

vec3 duskLight(Surface s, float sun) {
  const float PI = 3.14159;
  vec3 direct = sun * lights.directional[0].radiance * max(dot(s.normal, lights.directional[0].toLight), 0.0);
  int lampCount = LAMPS < 0 ? int(lamps.count) : LAMPS;
  for (int i = 0; i < lampCount; i++) {
    vec3 offset = lamps.all[i].position - s.position;
    float nearness = inversesqrt(dot(offset, offset));
    direct += lamps.all[i].radiance * (max(dot(s.normal, offset), 0.0) * nearness * nearness * nearness);
  }
  return ambientDiffuse(s.normal) + direct / PI;
}
