import type { Assets } from "../../assets/assets.ts";
import type { SkyHandle } from "../../assets/handles.ts";
import type { Sky } from "../../assets/sky.ts";
import { Watch } from "../../base/watch.ts";
import type { Gpu, GraphicsPipeline, Texture } from "../../gpu/index.ts";
import { HDR_FORMAT } from "../camera-targets.ts";

/** A sky as shaders read it. */
export interface SkyTextures extends Disposable {
  /** False for the black stand-in. */
  readonly present: boolean;
  readonly source: Sky;
  readonly panorama: Texture;
  /** A cube, each level of which is the sky as a rougher surface reflects it. */
  readonly blurred: Texture;
  readonly roughestLevel: number;
  readonly irradiance: Float32Array;
}

export type SkyBlurPass = (assets: Assets, handle: SkyHandle | undefined) => SkyTextures;

/** The side of the roughest level. Any smaller, and its texels would show. */
const ROUGHEST_SIZE = 8;
/** The wider the lobe, the more samples it needs, and the fewer texels there are to take them for. */
const SAMPLES_BY_LEVEL = [1, 16, 32, 64, 128, 256];

const NO_SKY: Sky = { image: { width: 1, height: 1, pixels: new Float16Array(4) }, irradiance: new Float32Array(27) };

/** Gives a sky's textures. Each sky is filtered once, and kept until it is removed or reloaded. */
export async function createSkyBlurPass(gpu: Gpu, owned: DisposableStack, size: number): Promise<SkyBlurPass> {
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({
      vertex: "fullscreen.vert",
      fragment: "sky-blur.frag",
      targets: { color: [HDR_FORMAT] },
      lazy: true,
    }),
  );
  const none = owned.use(filterSky(gpu, pipeline, NO_SKY, 1));
  const filtered = new Map<SkyHandle, SkyTextures>();
  owned.defer(() => {
    for (const textures of filtered.values()) textures[Symbol.dispose]();
  });

  const removals = new Watch();

  return (assets, handle) => {
    if (removals.see(assets.removals).changed()) {
      for (const [known, textures] of filtered) {
        const current = assets.has("sky", known) && assets.sky(known) === textures.source;
        if (!current && filtered.delete(known)) textures[Symbol.dispose]();
      }
    }
    if (!handle || !assets.has("sky", handle)) return none;
    return filtered.get(handle) ?? filtered.getOrInsert(handle, filterSky(gpu, pipeline, assets.sky(handle), size));
  };
}

function filterSky(gpu: Gpu, pipeline: GraphicsPipeline, sky: Sky, size: number): SkyTextures {
  using cleanup = new DisposableStack();
  const { image, irradiance } = sky;
  const { width, height, pixels } = image;
  const common = { format: HDR_FORMAT, mipmaps: true } as const;
  const panorama = cleanup.use(
    gpu.createTexture({ name: "sky", width, height, data: pixels, sampler: { wrap: ["repeat", "clamp"] }, ...common }),
  );
  // No shader reads the stand-in. For a cube that has been written, SwiftShader spends 200 ms on code to join its faces.
  const zeroed = sky !== NO_SKY;
  const blurred = cleanup.use(
    gpu.createTexture({ name: "blurred sky", width: size, height: size, cube: true, zeroed, ...common }),
  );
  const roughestLevel = Math.floor(Math.log2(size / ROUGHEST_SIZE));
  for (let level = 0; level <= roughestLevel; level++) {
    const blur = {
      level: level / roughestLevel,
      size: size >> level,
      samples: SAMPLES_BY_LEVEL[level] ?? SAMPLES_BY_LEVEL.at(-1),
    };
    for (let face = 0; face < 6; face++) {
      gpu.renderPass({ name: "sky blur", color: blurred.view({ level, layer: face }) }, (pass) => {
        pass
          .use(pipeline)
          .bind({ panorama })
          .push({ face, ...blur })
          .draw(3);
      });
    }
  }
  const owned = cleanup.move();
  return {
    present: sky !== NO_SKY,
    source: sky,
    panorama,
    blurred,
    roughestLevel,
    irradiance,
    [Symbol.dispose]: () => owned.dispose(),
  };
}
