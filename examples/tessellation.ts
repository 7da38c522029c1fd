// Tessellation turns one patch of four corners into a rippling sheet. It needs glslc on PATH, and a GPU that has the stages.
import { createApp, sketch } from "bunsen";
import { mat4 } from "gl-matrix";

const sheet = sketch(
  async (gpu, owned) => {
    const pipeline = owned.use(
      await gpu.createGraphicsPipeline({
        vertex: "examples/sheet.vert",
        tessellationControl: "examples/sheet.tesc",
        tessellationEvaluation: "examples/sheet.tese",
        fragment: "examples/flat.frag",
        patchSize: 4,
        wireframe: gpu.enabled.features.has("fillModeNonSolid"),
      }),
    );
    const view = mat4.lookAt(mat4.create(), [1.3, 1.5, 2], [0, -0.25, 0], [0, 1, 0]);
    const matrix = mat4.create();
    return (target, { time }) => {
      mat4.multiply(matrix, mat4.perspectiveZO(matrix, 0.7, target.width / target.height, 0.1, 10), view);
      const detail = 30 + 24 * Math.cos(time.elapsed);
      gpu.renderPass({ color: target }, (pass) =>
        pass.use(pipeline).push({ matrix, detail, time: time.elapsed }).draw(4),
      );
    };
  },
  { required: { features: ["tessellationShader"] }, optional: { features: ["fillModeNonSolid"] } },
);

await createApp({ title: "Tessellation", plugins: [sheet] }).run();
