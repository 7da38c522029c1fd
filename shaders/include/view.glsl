#pragma once

layout(set = 0, binding = 0) uniform View {
  mat4 viewProjection;
  vec4 planes[6]; // unit normals pointing inwards, and offsets
  vec3 eye;
  float time; // seconds
  vec3 right;
  float near;
  vec3 up;
  bool orthographic;
  vec3 forward;
  bool pixelExact; // for a PixelCamera
  vec2 halfSize; // of the picture: in metres if orthographic, or else at a depth of one metre
  vec2 pixels;
} view;

float viewDepth(vec3 position) {
  return dot(position - view.eye, view.forward);
}

// How far light travels from a point to the camera. Here and elsewhere a uniform chooses by `mix`, never by `if` or `?`:
// for a branch on one, lavapipe 22 may rebuild the shader in every frame, and leak it.
float viewDistance(vec3 position) {
  return mix(distance(position, view.eye), viewDepth(position), view.orthographic);
}
