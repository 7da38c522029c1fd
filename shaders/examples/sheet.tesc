#version 450

layout(vertices = 4) out;
layout(push_constant) uniform Frame { mat4 matrix; float detail; float time; };

layout(location = 0) in vec2 corners[];
layout(location = 0) out vec2 patchCorners[];

void main() {
  patchCorners[gl_InvocationID] = corners[gl_InvocationID];
  gl_TessLevelOuter[gl_InvocationID] = detail;
  if (gl_InvocationID < 2) gl_TessLevelInner[gl_InvocationID] = detail;
}
