// Health, shown as a ring of pips on the floor around its owner.
import {
  childrenOf,
  defineComponent,
  defineSystem,
  type Entity,
  entityRef,
  f32,
  float3,
  MeshInstance,
  Parent,
  srgb,
  Transform,
  type Vec3,
  type World,
} from "bunsen";
import { Art } from "./art.ts";
import { FULL_TURN, facing, pointAlong, pointOf } from "./floor.ts";
import { healthShare } from "./health.ts";
import { InMatch } from "./match.ts";

const SPENT_COLOR = srgb(0x281c30);
const LOW_COLOR = srgb(0xff3030);
/** Below this share of health, every display of it warns. */
export const LOW_SHARE = 0.35;
/** The share of the ring that is pips rather than gaps. */
const FILL = 0.7;
const PIP_HEIGHT = 0.08;

/** It follows its owner without being its child, so that it neither turns nor flashes with it. */
const Gauge = defineComponent("Gauge", { owner: entityRef(), color: float3(1) }, { requires: [Transform] });

/** Lit while the owner has more than this share of its health. */
const Pip = defineComponent("Pip", { above: f32() });

export interface GaugeStyle {
  pips: number;
  radius: number;
  thickness: number;
  color: Vec3;
}

export function spawnGauge(world: World, owner: Entity, { pips, radius, thickness, color }: GaugeStyle): void {
  const gauge = world.spawn(Gauge({ owner: world.ref(owner), color }), InMatch);
  const scale = [(FILL * FULL_TURN * radius) / pips, PIP_HEIGHT, thickness];
  for (let index = 0; index < pips; index++) {
    // The last pips to go out are those nearest the camera, where the owner cannot hide them.
    const heading = ((index % 2 === 0 ? 1 : -1) * FULL_TURN * (Math.floor(index / 2) + 0.5)) / pips;
    const [x, z] = pointAlong(heading, radius);
    world.spawn(
      Transform({ position: [x, PIP_HEIGHT / 2, z], rotation: facing(heading), scale }),
      MeshInstance(world.resource(Art).glowingCube),
      Parent({ entity: gauge }),
      Pip({ above: index / pips }),
    );
  }
}

export const showGauges = defineSystem("showGauges", "fixedUpdate", ({ world }) => {
  const { tint } = world.store(MeshInstance);
  const { above } = world.store(Pip);
  for (const gauge of world.query(Gauge)) {
    const { owner: reference, color } = world.get(gauge, Gauge);
    const owner = world.resolve(reference);
    if (owner === undefined) continue;
    const [x, z] = pointOf(world, owner);
    world.set(gauge, Transform, { position: [x, 0, z] });
    const share = Math.fround(healthShare(world, owner));
    const litColor = share < LOW_SHARE ? LOW_COLOR : color;
    for (const pip of childrenOf(world, gauge)) tint.set(share > above[pip] ? litColor : SPENT_COLOR, pip * 4);
  }
});
