// A compute job with readback: it paints the Mandelbrot set, and counts the points inside to estimate its area.
// With --headless it needs neither SDL2 nor a display.
import { createApp, sketch } from "bunsen";

const REGION = { corner: [-2.75, -1.125], size: [4, 2.25] };
const [WIDTH, HEIGHT] = [1280, 720];

const mandelbrot = sketch(async (gpu, owned) => {
  using job = await gpu.createComputePipeline({ compute: "examples/mandelbrot.comp", constants: { ITERATIONS: 500 } });
  using tally = gpu.createBuffer({ size: 4 });
  const picture = owned.use(
    gpu.createTexture({ width: WIDTH, height: HEIGHT, format: "rgba16float", usage: ["storage", "sampled"] }),
  );

  gpu.computePass({ name: "mandelbrot", writes: [picture, tally] }, (pass) => {
    pass.use(job).bind({ picture, tally }).push(REGION).dispatchThreads(WIDTH, HEIGHT);
  });
  const [inside] = new Uint32Array(tally.read());
  const area = (inside / (WIDTH * HEIGHT)) * REGION.size[0] * REGION.size[1];
  console.log(`${inside} points are inside, so the area is about ${area.toFixed(2)}.`);

  const show = owned.use(
    await gpu.createGraphicsPipeline({ vertex: "fullscreen.vert", fragment: "examples/quad.frag" }),
  );
  return (target) =>
    gpu.renderPass({ color: target, reads: [picture] }, (pass) => pass.use(show).bind({ picture }).draw(3));
});

await createApp({ title: "Compute", plugins: [mandelbrot] }).run();
