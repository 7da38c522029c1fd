import type { Assets } from "../assets/assets.ts";
import type { MaterialHandle } from "../assets/handles.ts";
import { createMaterial, type Material } from "../assets/material.ts";
import { BunsenError } from "../base/errors.ts";
import type { Bindings, GraphicsPipeline, PipelineVariant } from "../gpu/index.ts";
import type { Textures } from "./textures.ts";

/** A material, ready to draw with. */
export interface PreparedMaterial {
  readonly source: Material;
  readonly bindings: Bindings;
  readonly pipeline: PipelineVariant;
  /** Present once any entity is mirrored. */
  readonly mirroredPipeline: PipelineVariant | undefined;
}

const PLAIN = createMaterial();

/** Prepares materials as soon as they are loaded, not when first seen, so that play does not stop to build pipelines. */
export class Materials {
  /** By handle. Handle 0 is the plain material. */
  readonly #prepared: PreparedMaterial[] = [];
  #revision = 0;
  #mirrored = false;

  constructor(
    private readonly assets: Assets,
    private readonly textures: Textures,
    private readonly pipeline: GraphicsPipeline,
  ) {}

  update(mirrored: boolean): void {
    const { materialCount, materialRevision } = this.assets;
    if (mirrored !== this.#mirrored) this.#prepared.length = 0;
    this.#mirrored = mirrored;
    const first = materialRevision === this.#revision ? this.#prepared.length : 0;
    for (let handle = first; handle <= materialCount; handle++) {
      const source = handle === 0 ? PLAIN : this.assets.material(handle as MaterialHandle);
      if (this.#prepared[handle]?.source !== source) this.#prepared[handle] = this.#prepare(source);
    }
    this.#revision = materialRevision;
  }

  get(handle: MaterialHandle): PreparedMaterial {
    if (handle >= this.#prepared.length)
      throw new BunsenError(`An entity is drawn with material ${handle}, which does not exist.`);
    return this.#prepared[handle];
  }

  #prepare(source: Material): PreparedMaterial {
    const { baseColorTexture, uvTransform, doubleSided, unlit, alphaCutoff, ...factors } = source;
    const constants = { TEXTURED: baseColorTexture !== undefined, UNLIT: unlit, MASKED: alphaCutoff > 0 };
    const variant = (clockwise: boolean): PipelineVariant =>
      this.pipeline.variant({ constants, cull: doubleSided ? "none" : "back", clockwise });
    return {
      source,
      bindings: {
        material: { ...factors, uvTransform, alphaCutoff },
        baseColorTexture: this.textures.color(baseColorTexture),
      },
      pipeline: variant(false),
      mirroredPipeline: this.#mirrored ? variant(true) : undefined,
    };
  }
}
