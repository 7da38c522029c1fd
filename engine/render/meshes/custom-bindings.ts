import type { Material } from "../../assets/material.ts";
import { BunsenError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { Bindings, PipelineVariant, Texture, UniformValue } from "../../gpu/index.ts";
import type { Program } from "../../gpu/pipelines/program.ts";
import { compileBlockWriter } from "../../shader/block-writer.ts";
import type { DataType, StructType } from "../../shader/data-type.ts";
import type { PreparedMaterial } from "./materials.ts";

/** The descriptor set that `UNIFORMS` and `TEXTURE` declare in. */
const CUSTOM_SET = 2;

/**
 * Fits a custom material's values to what its shader asks for now. The two are edited apart while the game runs, so a
 * mismatch is a warning: what is missing or of the wrong shape is zero, or white.
 */
export class CustomBindings {
  readonly #fitted = new WeakMap<object, WeakMap<Bindings, Bindings>>();
  readonly #warned = new Set<string>();

  constructor(
    private readonly white: Texture,
    private readonly log: Log,
  ) {}

  for({ source, bindings }: PreparedMaterial, { pipeline }: PipelineVariant, checkNames: boolean): Bindings {
    if (!source.shader) return bindings;
    const { program } = pipeline;
    const fitted = this.#fitted.get(program) ?? this.#fitted.getOrInsert(program, new WeakMap());
    return fitted.get(bindings) ?? fitted.getOrInsert(bindings, this.#fit(source, bindings, program, checkNames));
  }

  #fit(source: Material, bindings: Bindings, program: Program, checkNames: boolean): Bindings {
    const warn = (problem: string): void => {
      const message = `${source.shader}: ${problem}`;
      if (!this.#warned.has(message)) this.log.warn(message);
      this.#warned.add(message);
    };
    const slots = program.sets[CUSTOM_SET]?.slots ?? [];
    const block = slots.find((slot) => slot.block)?.block;
    const fitted: Record<string, Bindings[string]> = {
      ...bindings,
      Uniforms: block && fitUniforms(block, source.uniforms, warn),
    };
    for (const { name } of slots.filter((slot) => !slot.block && !Object.hasOwn(source.textures, slot.name))) {
      warn(`its material has no texture "${name}", so that is white.`);
      fitted[name] = this.white;
    }
    const used = [...slots, ...(block?.members ?? [])].map(({ name }) => name);
    const unused = Object.keys({ ...source.uniforms, ...source.textures }).filter((name) => !used.includes(name));
    if (checkNames && unused.length > 0)
      warn(`it does not use its material's ${unused.map((name) => `"${name}"`).join(", ")}.`);
    return fitted;
  }
}

function fitUniforms(
  block: StructType,
  given: Readonly<Record<string, UniformValue>>,
  warn: (problem: string) => void,
): Record<string, UniformValue> {
  const scratch = new DataView(new ArrayBuffer(block.size));
  const fit = (member: StructType["members"][number]): UniformValue => {
    try {
      compileBlockWriter({ ...block, members: [member] })(scratch, 0, given);
      return given[member.name];
    } catch (error) {
      if (!(error instanceof BunsenError)) throw error;
      warn(`${error.message} It is zero meanwhile.`);
      return zeroOf(member.type);
    }
  };
  return Object.fromEntries(block.members.map((member) => [member.name, fit(member)]));
}

function zeroOf(type: DataType): UniformValue {
  if (type.kind === "array") return [];
  if (type.kind === "struct") return Object.fromEntries(type.members.map(({ name, type }) => [name, zeroOf(type)]));
  return type.rows * type.columns === 1 ? 0 : new Float32Array(type.rows * type.columns);
}
