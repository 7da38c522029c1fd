import { expect } from "bun:test";
import { BunsenError } from "../../engine/gpu/index.ts";
import { failingCall } from "./fake-failures.ts";
import { COVER, openGpu, paint, texels } from "./gpu.ts";
import { recordingLog } from "./log.ts";

/** Makes a pipeline and resources that together show green, and returns what draws a frame with them. */
export async function greenScene(gpu) {
  const fragment = paint(
    "texture(picture, uv) * tint",
    "layout(binding = 0) uniform sampler2D picture; layout(binding = 1) uniform Look { vec4 tint; };",
  );
  const pipeline = gpu.own(await gpu.createGraphicsPipeline({ vertex: COVER, fragment }));
  const picture = gpu.own(
    gpu.createTexture({ width: 2, height: 2, data: new Uint8Array(16).fill(255), mipmaps: true }),
  );
  const indices = gpu.own(gpu.createBuffer({ data: new Uint16Array([0, 1, 2]) }));
  const bindings = { picture, Look: { tint: [0, 1, 0, 1] } };
  return (color) =>
    gpu.renderPass({ color }, (pass) => pass.use(pipeline).bind(bindings).indices(indices).drawIndexed(3));
}

export function expectGreen({ pixels }): void {
  expect(texels(pixels.subarray(-4))).toEqual([[0, 255, 0, 255]]);
}

/**
 * Goes from `createGpu` to a first frame once for each fallible call, failing that call. `worthFailing` is given a
 * call's name, and the names of those before it. Returns the names of the calls that were survived and of those that
 * were not.
 */
export async function failEachCall(options, worthFailing: (command: string, before: string[]) => boolean) {
  const outcomes = { survived: [], reported: [] };
  async function run(index: number): Promise<string[]> {
    const failing = failingCall(index);
    const log = recordingLog();
    let commands = failing.seen;
    try {
      using gpu = await openGpu({ ...options, timing: true, log, layers: [failing] });
      const draw = await greenScene(gpu);
      expect(gpu.frame(draw)).toBe(true);
      expectGreen(gpu.capture(draw));
      commands = [...commands];
      outcomes.survived.push(commands[index]);
    } catch (error) {
      if (!(error instanceof BunsenError)) throw new Error(`When ${commands[index]} failed`, { cause: error });
      expect(error.message).toMatch(new RegExp(`${commands[index]} failed|out of memory`));
      outcomes.reported.push(commands[index]);
    }
    const leaks = log.warnings.filter((warning) => warning.includes("never d"));
    expect({ failed: commands[index], problems: [...log.errors, ...leaks] }).toEqual({
      failed: commands[index],
      problems: [],
    });
    return commands;
  }
  const commands = await run(-1);
  for (const [index, command] of commands.entries())
    if (worthFailing(command, commands.slice(0, index))) await run(index);
  return outcomes;
}
