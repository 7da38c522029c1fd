// Vertex and index buffers, a mipmapped texture, and uniforms set by name.
import { createApp, sketch } from "bunsen";
import { mat4 } from "gl-matrix";

const SIDE = 256;

function paintChecks(): Uint8Array {
  const pixels = new Uint8Array(SIDE * SIDE * 4);
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++)
      pixels.set((x ^ y) & 32 ? [x, 90, y, 255] : [245, 240, 230, 255], (y * SIDE + x) * 4);
  }
  return pixels;
}

const quad = sketch(async (gpu, owned) => {
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({
      vertex: "examples/quad.vert",
      fragment: "examples/quad.frag",
      vertexBuffers: [{ attributes: { position: "vec2", uv: "vec2" } }],
    }),
  );
  const corners = owned.use(
    gpu.createBuffer({ data: Float32Array.of(-1, 1, 0, 0, -1, -1, 0, 1, 1, -1, 1, 1, 1, 1, 1, 0) }),
  );
  const indices = owned.use(gpu.createBuffer({ data: Uint16Array.of(0, 1, 2, 0, 2, 3) }));
  const picture = owned.use(
    gpu.createTexture({ width: SIDE, height: SIDE, data: paintChecks(), mipmaps: true, sampler: { anisotropy: 8 } }),
  );
  const matrix = mat4.create();

  return (target, { time }) => {
    mat4.perspectiveZO(matrix, Math.PI / 4, target.width / target.height, 0.1, 10);
    mat4.rotateY(matrix, mat4.translate(matrix, matrix, [0, 0, -3.6]), 0.5 + time.elapsed);
    gpu.renderPass({ color: { target, clear: [0.02, 0.025, 0.035, 1] } }, (pass) => {
      pass.use(pipeline).bind({ picture, placement: { matrix } }).vertices(corners).indices(indices).drawIndexed(6);
    });
  };
});

await createApp({ title: "Textured quad", plugins: [quad] }).run();
