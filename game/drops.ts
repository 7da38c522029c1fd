// What enemies leave behind. What it does for the hero is in pick-ups.ts.
import { defineComponent, f32, MeshInstance, type SystemContext, Transform, u8, type Vec2, type Vec4 } from "bunsen";
import { vec2 } from "gl-matrix";
import { ARENA_RADIUS } from "./arena.ts";
import { Art } from "./art.ts";
import { InMatch } from "./match.ts";

export const GIFTS = ["heart", "oil", "flare"] as const;

export type Gift = (typeof GIFTS)[number];

const TINTS: Record<Gift, Vec4> = { heart: [0.7, 2.6, 0.35, 1], oil: [3, 1.5, 0.2, 1], flare: [2.6, 2.2, 3, 1] };

/** `gift` is an index into `GIFTS`. */
export const PickUp = defineComponent("PickUp", { gift: u8(), secondsLeft: f32(12) });

export function dropPickUp({ world, random }: SystemContext, point: Vec2, gift: Gift = random.pick(GIFTS)): void {
  const [x, z] = vec2.scale([0, 0], point, Math.min(ARENA_RADIUS / vec2.length(point), 1));
  const look = MeshInstance({ ...world.resource(Art).parts["pick-up"], tint: TINTS[gift] });
  world.spawn(Transform({ position: [x, 0, z] }), look, PickUp({ gift: GIFTS.indexOf(gift) }), InMatch);
}
