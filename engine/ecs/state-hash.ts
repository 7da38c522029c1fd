import { type AnyComponent, type Component, defineComponent } from "./component.ts";
import type { Entity } from "./entity.ts";
import type { FieldArray } from "./fields.ts";
import { describeStates } from "./states.ts";
import type { SystemContext } from "./system.ts";
import type { World } from "./world.ts";

/**
 * Leaves an entity out of the state hash, so that frames may change it freely. Spawn and despawn it at start-up or in
 * ticks all the same: it takes an id, and so shifts those of later entities.
 */
export const Cosmetic = defineComponent("Cosmetic");

/** Recordings name the way in which they were hashed. Raise it whenever the same state would get other digests. */
export const HASH_SCHEME = 1;

/** A digest of the tick, the random generator, the states, and the components of all but `Cosmetic` entities. */
export function hashState(context: SystemContext): string {
  return hashParts(describeState(context));
}

export function hashParts(parts: ReadonlyMap<string, string>): string {
  return Bun.hash
    .xxHash64([...parts].join(";"))
    .toString(16)
    .padStart(16, "0");
}

/** A short text for each part of the state, by name, that changes when the part does. */
export function describeState({ world, time, random }: SystemContext): Map<string, string> {
  const cosmetic = world.query(Cosmetic);
  const parts = new Map([
    ["the random generator", random.state.join()],
    ["the states", describeStates(world)],
    ["the number of entities", `${world.size - cosmetic.length}`],
  ]);
  for (const component of world.components()) {
    const all = world.query(component);
    const hidden = cosmetic.filter((entity) => world.has(entity, component));
    // Merely asking about a component makes the world meet it, which is not a change of state.
    if (all.length > hidden.length) parts.set(component.name, describeComponent(world, component, all, hidden));
  }
  return parts.set("the tick", `${time.tick}`);
}

const NO_VALUES = new Uint8Array();

function describeComponent(
  world: World,
  component: AnyComponent,
  all: readonly Entity[],
  hidden: readonly Entity[],
): string {
  const fields = world.fields(component as Component);
  const sum = (values: FieldArray, width: number): number =>
    (sumField(values, width, all) - sumField(values, width, hidden)) >>> 0;
  let text = `${sum(NO_VALUES, 0)}`;
  for (const [name, { width }] of Object.entries(component.schema))
    text += ` ${name} ${sum(fields[name].values, width)}`;
  return text;
}

/** Each entity is hashed alone and the results are added up, so their order does not matter. */
function sumField(values: FieldArray, width: number, entities: readonly Entity[]): number {
  const words = values instanceof Uint8Array ? values : new Int32Array(values.buffer);
  const stride = values instanceof Float64Array ? 2 * width : width;
  // The sign of a NaN depends on the processor, and on whether the code that made it had been optimised yet.
  const negativeNaN = values instanceof Float32Array ? 0xffc00000 | 0 : stride > width ? 0xfff80000 | 0 : 0;
  let sum = 0;
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index];
    let hash = Math.imul(entity, 0x9e3779b1);
    for (let at = entity * stride, end = at + stride; at < end; at++) {
      const word = words[at];
      hash = Math.imul(hash ^ (word === negativeNaN ? word & 0x7fffffff : word), 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
    sum = (sum + (hash ^ (hash >>> 13))) | 0;
  }
  return sum;
}
