// A geometry shader turns each point of a spiral into a star. It needs glslc on PATH, and a GPU that has the stage.
import { createApp, sketch } from "bunsen";

const stars = sketch(
  async (gpu, owned) => {
    const shaders = { vertex: "examples/stars.vert", geometry: "examples/stars.geom", fragment: "examples/flat.frag" };
    const pipeline = owned.use(await gpu.createGraphicsPipeline({ ...shaders, topology: "points" }));
    return (target, { time }) =>
      gpu.renderPass({ color: target }, (pass) => {
        pass
          .use(pipeline)
          .push({ time: time.elapsed, aspect: target.width / target.height })
          .draw(200);
      });
  },
  { required: { features: ["geometryShader"] } },
);

await createApp({ title: "Geometry shader", plugins: [stars] }).run();
