import { mat4, vec3 } from "gl-matrix";
import type { Entity } from "../ecs/entity.ts";
import type { SystemContext } from "../ecs/system.ts";
import { DirectionalLight, PointLight, SpotLight } from "../scene/components.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { sphereInView, type View } from "./view.ts";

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

/** The one that casts shadows comes first. The others have a `shadowDistance` of 0. */
export function gatherSuns({ world, time }: SystemContext): Sun[] {
  const matrix = mat4.create();
  const suns = world.query(DirectionalLight).map((entity) => {
    const { color, intensity, shadows, shadowDistance } = world.get(entity, DirectionalLight);
    world.resource(SceneGraph).worldMatrix(matrix, entity, time.blend);
    const toLight = vec3.normalize([0, 0, 0], [matrix[8], matrix[9], matrix[10]]);
    return {
      toLight,
      radiance: vec3.scale(color, color, intensity),
      shadowDistance: shadows && shadowDistance > 0 ? Math.min(shadowDistance, MAX_SHADOW_DISTANCE) : 0,
    };
  });
  return suns
    .sort((a, b) => Math.sign(b.shadowDistance) - Math.sign(a.shadowDistance))
    .slice(0, LIGHT_DEFINES.MAX_DIRECTIONAL_LIGHTS);
}

export function gatherLamps({ world, time }: SystemContext): Lamp[] {
  const graph = world.resource(SceneGraph);
  const matrix = mat4.create();
  const lampOf = (
    entity: Entity,
    { color, intensity, range }: { color: vec3; intensity: number; range: number },
  ): Lamp => {
    graph.worldMatrix(matrix, entity, time.blend);
    const radiance = vec3.scale(color, color, intensity);
    const peak = Math.max(...radiance, 0);
    return {
      position: mat4.getTranslation([0, 0, 0], matrix),
      direction: vec3.normalize([0, 0, 0], [-matrix[8], -matrix[9], -matrix[10]]),
      range: range === Infinity || peak === 0 ? Math.sqrt(peak / FAINTEST) : range,
      radiance,
      coneScale: 0,
      coneOffset: 1,
    };
  };
  const spots = world.query(SpotLight).map((entity) => {
    const spot = world.get(entity, SpotLight);
    const [inner, outer] = [spot.innerAngle, spot.outerAngle].map((degrees) => Math.cos((degrees * Math.PI) / 180));
    const coneScale = 1 / Math.max(inner - outer, 0.001);
    return { ...lampOf(entity, spot), coneScale, coneOffset: -outer * coneScale };
  });
  return [...world.query(PointLight).map((entity) => lampOf(entity, world.get(entity, PointLight))), ...spots];
}

/** The `Lamps` block of `include/lights.glsl`. */
export type LampBlock = {
  count: number;
  firstSliceEnd: number;
  slicesPerOctave: number;
  furthestReach: number;
  all: Lamp[];
};

/** The lamps that reach into the view, and the slices that span them. */
export function lampsInView(lamps: readonly Lamp[], view: View): LampBlock {
  const { MAX_LAMPS, CLUSTERS_Z } = LIGHT_DEFINES;
  const depthOf = ({ position }: Lamp): number => vec3.dot(position, view.forward) - vec3.dot(view.eye, view.forward);
  const all = lamps.filter(
    (lamp) => lamp.range > 0 && depthOf(lamp) + lamp.range < Infinity && sphereInView(view, lamp.position, lamp.range),
  );
  // How far the lit region is from the camera: negative from inside it, so that a large light wins over a small one.
  const remoteness = ({ position, range }: Lamp): number => vec3.distance(position, view.eye) - range;
  if (all.length > MAX_LAMPS) all.sort((a, b) => remoteness(a) - remoteness(b)).splice(MAX_LAMPS);

  // The first and last slices take up the rest, so that one vast lamp does not crowd all the others into one slice.
  const usualRange = Float64Array.from(all, ({ range }) => range).sort()[all.length >> 1] ?? 0;
  const depths = all.map(depthOf);
  const far = Math.max(Math.max(...depths) + usualRange, 1e-3);
  const firstSliceEnd = Math.min(Math.max(Math.min(...depths) - usualRange, far / 100), far / 1.01);
  return {
    count: all.length,
    firstSliceEnd,
    slicesPerOctave: (CLUSTERS_Z - 1) / Math.log2(far / firstSliceEnd),
    furthestReach: Math.max(far, ...all.map(({ range }, index) => depths[index] + range)),
    all,
  };
}

/** How many lights shaders are built for, as `include/features.glsl` has it. */
export type LightCounts = { DIRECTIONAL_LIGHTS: number; LAMPS: number };

export const ANY_LIGHTS: LightCounts = { DIRECTIONAL_LIGHTS: -1, LAMPS: -1 };

/** Each change builds pipelines again, so the counts only rise, and that of the lamps in twos. */
export function raiseCounts({ DIRECTIONAL_LIGHTS, LAMPS }: LightCounts, suns: number, lamps: number): LightCounts {
  return {
    DIRECTIONAL_LIGHTS: Math.max(DIRECTIONAL_LIGHTS, suns),
    LAMPS: Math.max(LAMPS, Math.min(lamps + (lamps % 2), LIGHT_DEFINES.DIRECT_LAMPS + 1)),
  };
}
