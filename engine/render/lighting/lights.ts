import { mat4, vec3 } from "gl-matrix";
import type { Entity } from "../../ecs/entity.ts";
import type { SystemContext } from "../../ecs/system.ts";
import { DirectionalLight, PointLight, SpotLight } from "../../scene/components.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";

/** The sizes in `include/lights.glsl`. Up to `DIRECT_LAMPS`, trying each lamp costs less than finding those in reach. */
export const LIGHT_DEFINES = {
  MAX_DIRECTIONAL_LIGHTS: 4,
  MAX_LAMPS: 256,
  DIRECT_LAMPS: 4,
  CLUSTERS_X: 32,
  CLUSTERS_Y: 18,
  CLUSTERS_Z: 24,
} as const;

/** A lamp with no range ends where it has grown this faint. */
const FAINTEST = 0.001;
/** In metres. Cascades need an end, and by this one a texel is as large as a house. */
const MAX_SHADOW_DISTANCE = 10_000;

export type Sun = { toLight: vec3; radiance: vec3; shadowDistance: number };

/** `Lamp` of `include/lights.glsl`. */
export type Lamp = {
  position: vec3;
  range: number;
  radiance: vec3;
  direction: vec3;
  coneScale: number;
  coneOffset: number;
};

type LampStore = { color: Float32Array; intensity: Float32Array; range: Float32Array };

const createSun = (): Sun => ({ toLight: [0, 0, 0], radiance: [0, 0, 0], shadowDistance: 0 });
const createLamp = (): Lamp => ({
  position: [0, 0, 0],
  range: 0,
  radiance: [0, 0, 0],
  direction: [0, 0, 0],
  coneScale: 0,
  coneOffset: 1,
});

/** The world's lights as they are in this frame. The objects are used again in the next. */
export class Lights {
  /** Those that cast shadows come first. The others have a `shadowDistance` of 0. */
  readonly suns: Sun[] = [];
  readonly lamps: Lamp[] = [];
  readonly #matrix = mat4.create();

  gather(context: SystemContext): void {
    const { world } = context;
    const suns = world.having(DirectionalLight);
    resize(this.suns, Math.min(suns.length, LIGHT_DEFINES.MAX_DIRECTIONAL_LIGHTS), createSun);
    this.#readSuns(context, suns, false, this.#readSuns(context, suns, true, 0));

    const points = world.having(PointLight);
    const spots = world.having(SpotLight);
    resize(this.lamps, points.length + spots.length, createLamp);
    for (let index = 0; index < points.length; index++)
      this.#readLamp(context, points[index], world.store(PointLight), this.lamps[index]);
    for (let index = 0; index < spots.length; index++) {
      const store = world.store(SpotLight);
      const entity = spots[index];
      const lamp = this.#readLamp(context, entity, store, this.lamps[points.length + index]);
      const inner = Math.cos((store.innerAngle[entity] * Math.PI) / 180);
      const outer = Math.cos((store.outerAngle[entity] * Math.PI) / 180);
      lamp.coneScale = 1 / Math.max(inner - outer, 0.001);
      lamp.coneOffset = -outer * lamp.coneScale;
    }
  }

  /** Fills `suns` from `first` on with those that cast shadows, or with the others. Returns where it stopped. */
  #readSuns({ world, time }: SystemContext, entities: readonly Entity[], casting: boolean, first: number): number {
    let next = first;
    for (let index = 0; index < entities.length && next < this.suns.length; index++) {
      const { color, intensity, shadows, shadowDistance } = world.store(DirectionalLight);
      const entity = entities[index];
      if ((shadows[entity] !== 0 && shadowDistance[entity] > 0) !== casting) continue;
      const sun = this.suns[next++];
      const matrix = world.resource(SceneGraph).worldMatrix(this.#matrix, entity, time.blend);
      vec3.normalize(sun.toLight, vec3.set(sun.toLight, matrix[8], matrix[9], matrix[10]));
      for (let channel = 0; channel < 3; channel++)
        sun.radiance[channel] = color[entity * 3 + channel] * intensity[entity];
      sun.shadowDistance = casting ? Math.min(shadowDistance[entity], MAX_SHADOW_DISTANCE) : 0;
    }
    return next;
  }

  #readLamp({ world, time }: SystemContext, entity: Entity, { color, intensity, range }: LampStore, lamp: Lamp): Lamp {
    const { position, direction, radiance } = lamp;
    const matrix = world.resource(SceneGraph).worldMatrix(this.#matrix, entity, time.blend);
    mat4.getTranslation(position, matrix);
    vec3.normalize(direction, vec3.set(direction, -matrix[8], -matrix[9], -matrix[10]));
    for (let channel = 0; channel < 3; channel++) radiance[channel] = color[entity * 3 + channel] * intensity[entity];
    const peak = Math.max(radiance[0], radiance[1], radiance[2], 0);
    lamp.range = range[entity] === Infinity || peak === 0 ? Math.sqrt(peak / FAINTEST) : range[entity];
    lamp.coneScale = 0;
    lamp.coneOffset = 1;
    return lamp;
  }
}

function resize<Item>(list: Item[], length: number, create: () => Item): void {
  while (list.length < length) list.push(create());
  while (list.length > length) list.pop();
}

/** How many lights shaders are built for, as `include/features.glsl` has it. */
export type LightCounts = { DIRECTIONAL_LIGHTS: number; LAMPS: number };

export const ANY_LIGHTS: LightCounts = { DIRECTIONAL_LIGHTS: -1, LAMPS: -1 };

/** Each change builds pipelines again, so the counts only rise, and that of the lamps in twos. */
export function raiseCounts(counts: LightCounts, { suns, lamps }: Lights): void {
  counts.DIRECTIONAL_LIGHTS = Math.max(counts.DIRECTIONAL_LIGHTS, suns.length);
  counts.LAMPS = Math.max(counts.LAMPS, Math.min(lamps.length + (lamps.length % 2), LIGHT_DEFINES.DIRECT_LAMPS + 1));
}
