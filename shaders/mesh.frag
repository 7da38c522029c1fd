#version 450
// The standard material. A custom one is this with a `surface` that does something.

#include <include/mesh-fragment.glsl>

void surface(inout Surface s) {}
