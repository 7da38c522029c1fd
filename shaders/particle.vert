#version 450
// Turns each particle into a quad that faces the camera.

#include "include/particle.glsl"
#include "include/quads.glsl"
#include "include/view.glsl"

layout(set = 1, binding = 0) readonly buffer Particles { Particle particles[]; };

layout(push_constant) uniform Look { float softness; bool additive; float fogDensity; float fogStart; };

layout(location = 0) out vec2 fromCentre; // 1 at the rim
layout(location = 1) flat out vec4 color; // premultiplied
layout(location = 2) flat out float hardness;

void main() {
  Particle particle = particles[quadIndex()];
  if (!(particle.radius > 0.0)) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    return;
  }
  fromCentre = 2.0 * quadCorner() - 1.0;
  vec2 streak = vec2(dot(particle.streak, view.right), dot(particle.streak, view.up));
  float extra = length(streak);
  vec2 along = extra > 1e-6 ? streak / extra : vec2(1.0, 0.0);
  vec2 offset = (along * fromCentre.x + vec2(-along.y, along.x) * fromCentre.y) * particle.radius;
  if (fromCentre.x < 0.0) offset -= streak;
  vec3 position = particle.position + view.right * offset.x + view.up * offset.y;
  gl_Position = view.viewProjection * vec4(position, 1.0);

  // It has the depth of the front of its ball, so that the ground it rests on does not cut it in half.
  vec4 front = view.viewProjection * vec4(position - view.forward * particle.radius, 1.0);
  if (front.z < front.w) gl_Position.z = gl_Position.w * front.z / front.w;

  float travelled = viewDistance(particle.position);
  float alpha = clamp(particle.color.a, 0.0, 1.0) * exp(-fogDensity * max(travelled - fogStart, 0.0));
  color = vec4(particle.color.rgb, 1.0 - float(additive)) * alpha;
  hardness = 1.0 / max(softness, 1e-3);
}
