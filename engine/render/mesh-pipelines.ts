import { TEXTURE_SLOTS } from "../assets/material.ts";
import type { Gpu, GraphicsPipeline, PipelineVariant, ShaderSource } from "../gpu/index.ts";
import { sceneFormats } from "./camera-targets.ts";
import type { MeshForm } from "./geometry.ts";
import { LIGHT_DEFINES } from "./lights.ts";
import type { Loading } from "./loading.ts";
import { ALPHA_MODES, type MaterialForm } from "./materials.ts";
import { vertexLayouts } from "./vertex-pool.ts";

/** The scene's part of `include/features.glsl`. */
export type SceneFeatures = { DIRECTIONAL_LIGHTS: number; LAMPS: number; SKY: boolean; SHADOWS: boolean; FOG: boolean };

const PURPOSES = ["color", "mirrored", "shadow"] as const;
export type Purpose = (typeof PURPOSES)[number];

const DEFINES = {
  ...LIGHT_DEFINES,
  ...Object.fromEntries(ALPHA_MODES.map((mode, index) => [`ALPHA_${mode.toUpperCase()}`, index])),
  ...Object.fromEntries(TEXTURE_SLOTS.map((slot, index) => [`SLOT_${slot}`, index])),
  SLOTS: TEXTURE_SLOTS.length,
};

const SHARED = { defines: DEFINES, vertexBuffers: vertexLayouts(["position", "normal"]) };

/** The pipelines that draw meshes: a variant for each pairing of a material's form with a mesh's. */
export class MeshPipelines implements Disposable {
  #features: SceneFeatures | undefined;
  /** By surface shader. Undefined while it compiles. */
  readonly #custom = new Map<string, GraphicsPipeline | undefined>();
  readonly #variants = new Map<MaterialForm, PipelineVariant[]>();
  /** Rises when there are new variants worth building ahead. */
  revision = 0;

  static async create(gpu: Gpu, owned: DisposableStack, samples: number, loading: Loading): Promise<MeshPipelines> {
    const standard = owned.use(await createColorPipeline(gpu, "mesh.frag", samples));
    const shadow = owned.use(
      await gpu.createGraphicsPipeline({
        ...SHARED,
        vertex: "shadow.vert",
        fragment: "shadow.frag",
        depth: { compare: "greater", slopeBias: -1 },
        targets: { depth: "depth" },
      }),
    );
    return owned.use(
      new MeshPipelines(standard, shadow, loading, (fragment) => createColorPipeline(gpu, fragment, samples)),
    );
  }

  private constructor(
    private readonly standard: GraphicsPipeline,
    private readonly shadow: GraphicsPipeline,
    private readonly loading: Loading,
    private readonly compile: (fragment: ShaderSource) => Promise<GraphicsPipeline>,
  ) {}

  setFeatures(features: SceneFeatures): void {
    if (Bun.deepEquals(features, this.#features)) return;
    this.#features = features;
    this.#variants.clear();
    this.revision++;
  }

  /** Starts compiling a custom surface, if that is new. */
  load(shader: string): void {
    if (this.#custom.has(shader)) return;
    this.#custom.set(shader, undefined);
    // Materials refuse a name with anything in it that could end the include.
    const glsl = `#include <include/mesh-fragment.glsl>\n#include <${shader}>\n`;
    this.loading.start(this.compile({ name: `${shader}.frag`, glsl }), (pipeline) => {
      this.#custom.set(shader, pipeline);
      this.revision++;
    });
  }

  /** Builds it the first time. Undefined while a custom surface compiles. */
  get(material: MaterialForm, mesh: MeshForm, purpose: Purpose): PipelineVariant | undefined {
    const base =
      purpose === "shadow" ? this.shadow : material.shader ? this.#custom.get(material.shader) : this.standard;
    if (!base) return undefined;
    const variants = this.#variants.getOrInsert(material, []);
    const index = mesh.id * PURPOSES.length + PURPOSES.indexOf(purpose);
    variants[index] ??= this.#build(base, material, mesh, purpose);
    return variants[index];
  }

  [Symbol.dispose](): void {
    for (const pipeline of this.#custom.values()) pipeline?.[Symbol.dispose]();
  }

  #build(base: GraphicsPipeline, material: MaterialForm, mesh: MeshForm, purpose: Purpose): PipelineVariant {
    const has = (name: string): boolean => mesh.attributes.includes(name);
    const shape = {
      HAS_UV: has("uv"),
      HAS_UV1: has("uv1"),
      HAS_COLOR: has("color"),
      HAS_JOINTS: has("joints"),
      MORPHED: mesh.morphed,
    };
    const vertexBuffers = vertexLayouts(mesh.attributes);
    if (purpose === "shadow") {
      // Unless it has holes, one material casts the same shadow as another.
      const masked = ALPHA_MODES[material.constants.ALPHA_MODE as number] === "mask";
      return base.variant({ vertexBuffers, constants: { ...shape, ...(masked && material.constants) } });
    }
    const features = material.constants.UNLIT
      ? { FOG: this.#features?.FOG ?? false, SKY: this.#features?.SKY ?? false }
      : this.#features;
    return base.variant({
      vertexBuffers,
      constants: {
        ...shape,
        HAS_TANGENT: has("tangent"),
        POINTS: mesh.mode === "points",
        ...material.constants,
        ...features,
      },
      topology: mesh.mode,
      cull: material.doubleSided ? "none" : "back",
      clockwise: purpose === "mirrored",
      blend: material.transparent ? "premultiplied" : "none",
      depth: { compare: "greaterOrEqual", write: !material.transparent },
    });
  }
}

function createColorPipeline(gpu: Gpu, fragment: ShaderSource, samples: number): Promise<GraphicsPipeline> {
  return gpu.createGraphicsPipeline({ ...SHARED, vertex: "mesh.vert", fragment, targets: sceneFormats(samples) });
}
