import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import type { ShaderSource } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { GRAPHICS_STATE_KEYS, type GraphicsState, type TargetFormats } from "./graphics-state.ts";
import { Pipeline, type PipelineDescription, type Recipe } from "./pipeline.ts";
import type { VariantChanges } from "./program.ts";

/** Shaders and the state that they draw with. */
export interface GraphicsPipelineDescription extends PipelineDescription, GraphicsState {
  /** A `.vert` file, or inline code. */
  vertex: ShaderSource;
  /** These two need the tessellationShader feature, and `glslc` on PATH. */
  tessellationControl?: ShaderSource;
  /** Goes with `tessellationControl`. */
  tessellationEvaluation?: ShaderSource;
  /** Needs the geometryShader feature, and `glslc` on PATH. */
  geometry?: ShaderSource;
  /** May be left out when only depth is drawn. */
  fragment?: ShaderSource;
  /**
   * What it is built for now; by default, the frame's target. It can draw into others too, at the cost of a build in
   * the first frame that does.
   */
  targets?: TargetFormats;
}

/** A graphics pipeline with some of its state changed, for `pass.use`. */
export interface PipelineVariant {
  /** The pipeline whose shaders it runs. */
  readonly pipeline: GraphicsPipeline;
  /** How it differs from `pipeline`. */
  readonly changes: VariantChanges;
  /** @internal */
  readonly key: string;
}

const STAGES = ["vertex", "tessellationControl", "tessellationEvaluation", "geometry", "fragment"];
const OPTIONS = ["name", "defines", "constants", "lazy", "targets", ...STAGES, ...GRAPHICS_STATE_KEYS];

/** A pipeline for render passes. */
export class GraphicsPipeline extends Pipeline {
  /** For commands recorded by hand. */
  declare readonly bindPoint: vk.PipelineBindPoint.GRAPHICS;

  /** @internal */
  constructor(core: Core, description: GraphicsPipelineDescription) {
    checkOptions("A graphics pipeline", description, OPTIONS);
    const { name, defines, constants, lazy, targets, ...rest } = description;
    const { vertex, tessellationControl, tessellationEvaluation, geometry, fragment, ...state } = rest;
    if (!vertex) throw new BunsenError("A graphics pipeline needs a vertex shader.");
    if (!tessellationControl !== !tessellationEvaluation)
      throw new BunsenError("Tessellation needs both of its stages.");
    const sources = { vertex, tessellationControl, tessellationEvaluation, geometry, fragment };
    const stages = Object.entries(sources).filter(([, source]) => source) as Recipe["stages"];
    super(core, { name, defines, constants, lazy, targets, stages, state }, vk.PipelineBindPoint.GRAPHICS);
  }

  /**
   * The same shaders with other state or constants, built now unless `lazy`. It reloads and ends with this pipeline.
   * Constants that the shaders lack are ignored, since an edit may take one away.
   */
  variant(changes: VariantChanges, { lazy = false }: Pick<PipelineDescription, "lazy"> = {}): PipelineVariant {
    checkOptions("A variant", changes, ["constants", ...GRAPHICS_STATE_KEYS]);
    const variant = { pipeline: this, changes, key: JSON.stringify(changes) };
    if (!lazy) this.program.handleFor({ formats: this.recipe.targets, variant });
    return variant;
  }
}
