import { describeStates } from "./states.ts";
import type { SystemContext } from "./system.ts";

/** A digest of the tick, the random generator, the states, and every component of every entity. Resources are not in it. */
export function hashState({ world, time, random }: SystemContext): string {
  const hasher = new Bun.CryptoHasher("sha256").update(
    `${time.tick} ${world.size} ${random.state}${describeStates(world)}`,
  );
  for (const component of world.components()) {
    const entities = Uint32Array.from(world.query(component)).sort();
    // Merely asking about a component makes the world meet it, which is not a change of state.
    if (entities.length === 0) continue;
    hasher.update(component.name).update(entities);
    for (const [name, { array, width }] of Object.entries(component.schema)) {
      const stored = world.store(component)[name];
      const packed = new array(entities.length * width);
      for (let index = 0; index < packed.length; index++) {
        packed[index] = stored[entities[Math.floor(index / width)] * width + (index % width)];
      }
      hasher.update(name).update(packed);
    }
  }
  return hasher.digest("hex").slice(0, 16);
}
