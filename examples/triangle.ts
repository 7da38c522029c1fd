// A triangle on bunsen/gpu. `sketch` makes the window and the Gpu, and handles the usual flags.
import { createApp, sketch } from "bunsen";

const vertex = `
  layout(location = 0) out vec3 color;
  void main() {
    color = mat3(1.0)[gl_VertexIndex];
    gl_Position = vec4(vec2[](vec2(0.0, 0.7), vec2(-0.5, -0.7), vec2(0.5, -0.7))[gl_VertexIndex], 0.0, 1.0);
  }`;
const fragment = `
  layout(location = 0) in vec3 color;
  layout(location = 0) out vec4 pixel;
  void main() { pixel = vec4(color, 1.0); }`;

const triangle = sketch(async (gpu, owned) => {
  const shaders = {
    vertex: { name: "triangle.vert", glsl: vertex },
    fragment: { name: "triangle.frag", glsl: fragment },
  };
  const pipeline = owned.use(await gpu.createGraphicsPipeline(shaders));
  return (target) => gpu.renderPass({ color: target }, (pass) => pass.use(pipeline).draw(3));
});

await createApp({ title: "Triangle", plugins: [triangle] }).run();
