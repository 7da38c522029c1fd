// Loading Rapier, and passing values to it. A bad number would stop its WebAssembly for good, so they are checked here.
import type * as Library from "@dimforge/rapier3d-compat";
import { BunsenError } from "../base/errors.ts";
import type { Vec3, Vec4 } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { ALL_LAYERS } from "./components.ts";

export type Rapier = typeof Library;

/** What every part of the simulation works on. `space` is Rapier's world. */
export interface Context {
  readonly world: World;
  readonly rapier: Rapier;
  readonly space: Library.World;
}

let loading: Promise<Rapier> | undefined;

/** Apps share one instance: starting it a second time would replace the memory under those that are running. */
export function loadRapier(): Promise<Rapier> {
  loading ??= import("@dimforge/rapier3d-compat").then(async (rapier) => {
    await rapier.init();
    return rapier;
  });
  return loading;
}

/** `space.step`, less its search through every body and collider for those that soft bodies have made. There are none. */
export function stepSpace(space: Library.World, events: Library.EventQueue): void {
  space.physicsPipeline.step(
    space.gravity,
    space.integrationParameters,
    space.islands,
    space.broadPhase,
    space.narrowPhase,
    space.bodies,
    space.colliders,
    space.softBodies,
    space.impulseJoints,
    space.multibodyJoints,
    space.ccdSolver,
    events,
  );
}

export const toVector = (values: ArrayLike<number>, at: number = 0): Library.Vector => ({
  x: values[at],
  y: values[at + 1],
  z: values[at + 2],
});
export const toRotation = (q: ArrayLike<number>): Library.Rotation => ({ x: q[0], y: q[1], z: q[2], w: q[3] });
export const fromVector = ({ x, y, z }: Library.Vector): Vec3 => [x, y, z];
export const fromRotation = ({ x, y, z, w }: Library.Rotation): Vec4 => [x, y, z, w];

export function checkVector(what: string, values: ArrayLike<number>, length: number = 3): void {
  let valid = values?.length === length;
  for (let index = 0; valid && index < length; index++) valid = Number.isFinite(values[index]);
  if (!valid) throw new BunsenError(`${what} needs ${length} finite numbers, not ${Bun.inspect(values)}.`);
}

/** Refuses a component's values if any is not finite, or if one of the fields called `unsigned` is below 0. */
export function checkFields(what: string, values: Record<string, unknown>, unsigned: readonly string[]): void {
  for (const [name, value] of Object.entries(values)) {
    const least = unsigned.includes(name) ? 0 : -Infinity;
    if ([value].flat().every((each) => Number.isFinite(Number(each)) && Number(each) >= least)) continue;
    throw new BunsenError(`${what}: ${name} must be finite${least === 0 ? " and not negative" : ""}, not ${value}.`);
  }
}

/** Packs layers and a mask as Rapier wants them. */
export function interactionGroups(what: string, layers: number, mask: number): number {
  if ((layers & ALL_LAYERS) !== layers || !Number.isInteger(mask))
    throw new BunsenError(`${what}: layers and masks are bits, from 1 << 0 to 1 << 15.`);
  return ((layers << 16) | (mask & ALL_LAYERS)) >>> 0;
}
