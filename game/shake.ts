import { defineComponent, f32, type SystemContext, type Vec2, type World } from "bunsen";
import { Options } from "./options.ts";

const LARGEST_METRES = 0.35;
const FADE_PER_SECOND = 2.2;

/** On the camera. `strength` is from 0 to 1. */
export const Shake = defineComponent("Shake", { strength: f32() });

/** The strongest jolt wins: were they added up, a big wave would never stop shaking. */
export function shakeCamera(world: World, strength: number): void {
  const camera = world.single(Shake);
  const store = world.store(Shake);
  store.strength[camera] = Math.max(store.strength[camera], strength);
}

/** Fades the shake by one tick, and gives the camera's offset for that tick. */
export function advanceShake({ world, time, random }: SystemContext): Vec2 {
  const camera = world.single(Shake);
  const { strength } = world.store(Shake);
  const metres = Options.get(world).shake ? LARGEST_METRES * strength[camera] : 0;
  strength[camera] = Math.max(strength[camera] - FADE_PER_SECOND * time.delta, 0);
  return [random.range(-metres, metres), random.range(-metres, metres)];
}
