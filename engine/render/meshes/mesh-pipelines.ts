import type { Assets } from "../../assets/assets.ts";
import { ALPHA_MODES, type Material, TEXTURE_SLOTS } from "../../assets/material.ts";
import { BunsenError } from "../../base/errors.ts";
import { Watch } from "../../base/watch.ts";
import type { Gpu, GraphicsPipeline, PipelineVariant } from "../../gpu/index.ts";
import type { ShaderDefines } from "../../shader/defines.ts";
import { ShaderError } from "../../shader/shader-error.ts";
import { sceneFormats } from "../camera-targets.ts";
import { LIGHT_DEFINES, type LightCounts } from "../lighting/lights.ts";
import type { Loading } from "../loading.ts";
import { BUNDLE_COPIES } from "./bundles.ts";
import type { MeshForm } from "./geometry.ts";
import type { MaterialForm } from "./materials.ts";
import { vertexLayouts } from "./vertex-pool.ts";

/** The scene's part of `include/features.glsl`. */
export type SceneFeatures = LightCounts & {
  SKY: boolean;
  SHADOWS: boolean;
  SOFT_SHADOWS: boolean;
  ONE_CASCADE: boolean;
  FOG: boolean;
};

const PURPOSES = ["color", "mirrored", "shadow"] as const;
export type Purpose = (typeof PURPOSES)[number];

/** What the mesh shaders are compiled with. */
export const DEFINES = {
  ...LIGHT_DEFINES,
  ...Object.fromEntries(ALPHA_MODES.map((mode, index) => [`ALPHA_${mode.toUpperCase()}`, index])),
  ...Object.fromEntries(TEXTURE_SLOTS.map((slot, index) => [`SLOT_${slot}`, index])),
  SLOTS: TEXTURE_SLOTS.length,
};

const SHARED = { defines: DEFINES, vertexBuffers: vertexLayouts(["position", "normal"]), lazy: true };
const DEPTH_ONLY = { depth: { compare: "greater", slopeBias: -1 }, targets: { depth: "depth" } } as const;

/** A custom surface's pipeline. It has none while it first compiles, or while it is broken. */
interface Surface {
  readonly shader: string;
  readonly depthOnly: boolean;
  pipeline?: GraphicsPipeline;
}

/** The pipelines that draw meshes: a variant for each pairing of a material's form with a mesh's. */
export class MeshPipelines implements Disposable {
  #features: SceneFeatures | undefined;
  readonly #featureWatch = new Watch();
  /** By surface shader. Only one that may cut holes needs a shadow of its own. */
  readonly #custom: Record<"color" | "shadow", Map<string, Surface>> = {
    color: new Map(),
    shadow: new Map(),
  };
  /** Those that have failed and are not being tried again. */
  readonly #broken = new Set<Surface>();
  readonly #variants = new Map<MaterialForm, PipelineVariant[]>();
  /** Rises when there are new variants worth building ahead. */
  revision = 0;

  static async create(gpu: Gpu, owned: DisposableStack, samples: number, loading: Loading): Promise<MeshPipelines> {
    const standard = owned.use(
      await gpu.createGraphicsPipeline({
        ...SHARED,
        vertex: "mesh.vert",
        fragment: "mesh.frag",
        targets: sceneFormats(samples),
      }),
    );
    const shadow = owned.use(
      await gpu.createGraphicsPipeline({ ...SHARED, ...DEPTH_ONLY, vertex: "shadow.vert", fragment: "shadow.frag" }),
    );
    return owned.use(new MeshPipelines(gpu, samples, standard, shadow, loading));
  }

  private constructor(
    private readonly gpu: Gpu,
    private readonly samples: number,
    private readonly standard: GraphicsPipeline,
    private readonly shadow: GraphicsPipeline,
    private readonly loading: Loading,
  ) {}

  setFeatures(features: SceneFeatures): void {
    for (const name in features) this.#featureWatch.see(features[name as keyof SceneFeatures]);
    if (!this.#featureWatch.changed()) return;
    this.#features = { ...features };
    this.#variants.clear();
    this.revision++;
  }

  /** Starts compiling a material's custom surface, if that is new. */
  load({ shader, alphaMode, castShadow }: Material): void {
    if (!shader) return;
    const { color, shadow } = this.#custom;
    for (const surfaces of alphaMode === "mask" && castShadow ? [color, shadow] : [color]) {
      if (!surfaces.has(shader))
        this.#compile(surfaces.getOrInsert(shader, { shader, depthOnly: surfaces === shadow }));
    }
  }

  /** Tries broken surfaces again after a save, and forgets those that no material has any more. */
  mend(assets: Assets): void {
    if (this.#broken.size > 0) this.#mend(assets);
  }

  #mend(assets: Assets): void {
    const { faults } = this.loading;
    const used = new Set([...assets.materialHandles()].map((handle) => assets.material(handle).shader));
    for (const surface of this.#broken) {
      if (!used.has(surface.shader)) {
        this.#broken.delete(surface);
        this.#custom[surface.depthOnly ? "shadow" : "color"].delete(surface.shader);
        this.#variants.clear();
        faults.clear(surface);
      } else if (faults.claimRetry(surface)) this.#compile(surface);
    }
  }

  /** Whether a material is drawn with the standard surface in place of its own. */
  fallsBack({ shader }: MaterialForm): boolean {
    return shader !== undefined && !this.#custom.color.get(shader)?.pipeline;
  }

  /** Builds it the first time. Undefined while a custom surface compiles. */
  get(material: MaterialForm, mesh: MeshForm, purpose: Purpose): PipelineVariant | undefined {
    const base = this.#baseOf(material, purpose);
    if (!base) return undefined;
    const variants = this.#variants.get(material) ?? this.#variants.getOrInsert(material, []);
    const index = mesh.id * PURPOSES.length + PURPOSES.indexOf(purpose);
    variants[index] ??= this.#build(base, material, mesh, purpose);
    return variants[index];
  }

  [Symbol.dispose](): void {
    for (const surfaces of Object.values(this.#custom))
      for (const { pipeline } of surfaces.values()) pipeline?.[Symbol.dispose]();
  }

  #compile(surface: Surface): void {
    this.#broken.delete(surface);
    this.loading.start({
      source: surface,
      outcome: "The standard material stands in",
      work: compileSurface(this.gpu, surface.shader, this.samples, surface.depthOnly),
      use: (pipeline) => {
        if (!pipeline) this.#broken.add(surface);
        surface.pipeline = pipeline;
        this.#variants.clear();
        this.revision++;
      },
    });
  }

  #baseOf({ shader, masked }: MaterialForm, purpose: Purpose): GraphicsPipeline | undefined {
    const shadow = purpose === "shadow";
    const standard = shadow ? this.shadow : this.standard;
    if (!shader || (shadow && !masked)) return standard;
    const surface = this.#custom[shadow ? "shadow" : "color"].get(shader);
    return surface && this.loading.faults.has(surface) ? standard : surface?.pipeline;
  }

  #build(base: GraphicsPipeline, material: MaterialForm, mesh: MeshForm, purpose: Purpose): PipelineVariant {
    const has = (name: string): boolean => mesh.attributes.includes(name);
    const shape = {
      HAS_UV: has("uv"),
      HAS_UV1: has("uv1"),
      HAS_COLOR: has("color"),
      HAS_JOINTS: has("joints"),
      BUNDLE_COPIES: has("copy") ? BUNDLE_COPIES : 1,
      MORPHED: mesh.morphed,
      FACETED: mesh.faceted,
    };
    const vertexBuffers = vertexLayouts(mesh.attributes);
    if (purpose === "shadow") {
      // Unless it has holes, one material casts the same shadow as another.
      return base.variant({ vertexBuffers, constants: { ...shape, ...(material.masked && material.constants) } });
    }
    // A custom shader that is unlit may do its own lighting.
    const features =
      material.constants.UNLIT && !material.shader
        ? { FOG: this.#features?.FOG ?? false, SKY: this.#features?.SKY ?? false }
        : this.#features;
    return base.variant({
      vertexBuffers,
      constants: {
        ...shape,
        HAS_TANGENT: has("tangent"),
        POINTS: mesh.mode === "points",
        POINT_SIZE: this.gpu.enabled.features.has("largePoints") ? 3 : 1,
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

/** The stages that are built around a material's surface shader. */
export function surfaceShaders(
  shader: string,
  depthOnly: boolean,
): { defines: ShaderDefines; vertex: string; fragment: { name: string; glsl: string } } {
  // Materials refuse a name with anything in it that could end the include.
  const fragment = { name: `${shader}.frag`, glsl: `#include <include/mesh-fragment.glsl>\n#include <${shader}>\n` };
  return { defines: { ...DEFINES, CUSTOM: true, DEPTH_ONLY: depthOnly }, vertex: "mesh.vert", fragment };
}

async function compileSurface(
  gpu: Gpu,
  shader: string,
  samples: number,
  depthOnly: boolean,
): Promise<GraphicsPipeline> {
  const shaders = surfaceShaders(shader, depthOnly);
  try {
    return await gpu.createGraphicsPipeline({
      ...SHARED,
      ...(depthOnly ? DEPTH_ONLY : { targets: sceneFormats(samples) }),
      name: depthOnly ? `shadow of material ${shader}` : `material ${shader}`,
      ...shaders,
    });
  } catch (error) {
    // The compiler lays these at the door of the two lines above, which are in no file.
    const unplaced =
      error instanceof ShaderError && error.diagnostics.find(({ file }) => file === shaders.fragment.name);
    if (!unplaced) throw error;
    const problem = /No function definition.*\bsurface\(/.test(error.message)
      ? "it must define `void surface(inout Surface s)`."
      : unplaced.message;
    throw new BunsenError(`A material's shader is ${shader}: ${problem}`, { cause: error });
  }
}
