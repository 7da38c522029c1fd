// One full-screen fragment shader. Edit shaders/examples/playground.frag while this runs, and save.
import { createApp, Input, inputPlugin, sketch } from "bunsen";

const playground = sketch(async (gpu, owned) => {
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({ vertex: "fullscreen.vert", fragment: "examples/playground.frag" }),
  );
  return (target, { world, time }) => {
    const { width, height } = target;
    const { x, y } = world.resource(Input).pointer ?? { x: width / 2, y: height / 2 };
    gpu.renderPass({ color: target }, (pass) => {
      pass
        .use(pipeline)
        .push({ resolution: [width, height], mouse: [x, y], time: time.elapsed })
        .draw(3);
    });
  };
});

await createApp({ title: "Shader playground", plugins: [playground, inputPlugin()] }).run();
