import { createGpu, type Gpu, type GpuOptions } from "../../engine/gpu/index.ts";
import { stack } from "./fake-layer.ts";
import { recordingLog } from "./log.ts";

/**
 * A validating Gpu with 8x8 frames, over `layers` (the first is nearest the engine). Disposing it throws if there was
 * a validation error or a leak. What is given to `own` is disposed first.
 */
export async function openGpu({ layers = [], ...options }: GpuOptions & { layers?: unknown[] } = {}) {
  const log = (options.log ?? recordingLog()) as ReturnType<typeof recordingLog>;
  const size = { width: 8, height: 8 };
  const vulkan = { intercept: stack(...layers) };
  // Each Gpu would otherwise spend most of a second starting the built-in compiler.
  const shaderCompiler = Bun.which("glslc") ? "glslc" : "auto";
  const gpu: Gpu = await createGpu({ size, hotReload: false, shaderCompiler, vulkan, ...options, log, validate: true });
  const owned = new DisposableStack();
  owned.defer(() => assertClean(gpu, log));
  owned.defer(gpu[Symbol.dispose].bind(gpu));
  const own = <Value extends Disposable>(value: Value): Value => owned.use(value);
  return Object.assign(gpu, { log, own, [Symbol.dispose]: () => owned.dispose() });
}

function assertClean({ statistics: { validationErrors, leakedObjects } }: Gpu, { errors, warnings }): void {
  if (validationErrors === 0 && leakedObjects === 0) return;
  const summary = `${validationErrors} validation errors and ${leakedObjects} leaked objects`;
  throw new Error([summary, ...errors.slice(0, 5), ...warnings.slice(-5)].join("\n"));
}

export const vertex = (glsl: string) => ({ name: "test.vert", glsl });
export const fragment = (glsl: string) => ({ name: "test.frag", glsl });
export const compute = (glsl: string) => ({ name: "test.comp", glsl });

/** One counter-clockwise triangle over the whole target, at depth `Z`. `uv` runs from the top left. */
export const COVER = vertex(`
  layout(constant_id = 9) const float Z = 0.5;
  layout(location = 0) out vec2 uv;
  void main() {
    gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, Z, 1);
    uv = gl_Position.xy * vec2(0.5, -0.5) + 0.5;
  }`);

/** A fragment shader for `COVER` whose colour is one expression. */
export function paint(expression: string, declarations = "") {
  return fragment(`
    layout(location = 0) in vec2 uv;
    layout(location = 0) out vec4 color;
    ${declarations}
    void main() { color = ${expression}; }`);
}

/** Paints the push constant `tint`. */
export const TINT = paint("tint", "layout(push_constant) uniform Push { vec4 tint; };");

/** Four-byte texels as lists of numbers. */
export function texels(bytes: ArrayBuffer | Uint8Array): number[][] {
  const all = [...new Uint8Array(bytes)];
  return Array.from({ length: all.length / 4 }, (_, index) => all.slice(index * 4, index * 4 + 4));
}

/** Throws unless every number is within `tolerance`: drivers may round either way. */
export function expectNear(actual, expected, tolerance = 1): void {
  const [found, wanted] = [actual, expected].map((list) => [...list].flat());
  const wrong = wanted.findIndex((value, index) => !(Math.abs(value - found[index]) <= tolerance));
  if (wrong >= 0 || found.length !== wanted.length)
    throw new Error(`At ${wrong}, expected ${wanted.slice(wrong, wrong + 8)} but got ${found.slice(wrong, wrong + 8)}`);
}
