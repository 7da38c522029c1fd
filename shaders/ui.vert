#version 450

#include "ui-batch.glsl"

// Rectangles are x, y, width and height, in pixels from the top left. An empty source means no picture.
layout(location = 0) in vec4 area;
layout(location = 1) in vec4 source;
layout(location = 2) in vec4 fill;
layout(location = 3) in vec4 stroke;
// Corner radius, border width, blur, and how much darker the bottom is.
layout(location = 4) in vec4 form;

layout(location = 0) out vec4 color;
layout(location = 1) out vec2 fromCenter;
layout(location = 2) out vec2 uv;
layout(location = 3) flat out vec4 borderColor;
layout(location = 4) flat out vec3 edge;
layout(location = 5) flat out vec2 halfSize;
layout(location = 6) flat out vec4 uvLimits;

void main() {
  vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
  halfSize = area.zw / 2.0;
  fromCenter = (corner * 2.0 - 1.0) * (halfSize + form.z);
  uv = (source.xy + corner * source.zw) / pictureSize;
  // Half a texel in, so that filtering reads nothing from beside the source.
  uvLimits = source.z > 0.0 ? vec4(source.xy + 0.5, source.xy + source.zw - 0.5) / pictureSize.xyxy : vec4(-1.0);
  color = vec4(fill.rgb * (1.0 - form.w * corner.y), 1.0) * fill.a;
  borderColor = vec4(stroke.rgb, 1.0) * stroke.a;
  edge = form.xyz;
  vec2 place = (area.xy + halfSize + fromCenter) / screenSize;
  gl_Position = vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0);
}
