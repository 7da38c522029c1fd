import type { World } from "../../ecs/world.ts";

type Class = new () => object;

const isClass = (value: unknown): value is Class => typeof value === "function" && /^class\b/.test(String(value));
const hasPrivateMembers = (type: Class): boolean => /\.#\w/.test(String(type));

/**
 * Makes the objects of a module's old classes use the methods of its new ones. Returns the names of those for which that
 * cannot be done: the language ties #private members to the very class that made the object.
 */
export function updateClasses(world: World, before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  const stuck: string[] = [];
  for (const [name, old] of Object.entries(before)) {
    const fresh = after[name];
    if (old === fresh || !isClass(old) || !isClass(fresh)) continue;
    world.rekey(old, fresh);
    if (hasPrivateMembers(old) || hasPrivateMembers(fresh)) stuck.push(name);
    else if (Object.getPrototypeOf(old.prototype) !== fresh.prototype) {
      for (const key of Reflect.ownKeys(old.prototype)) delete old.prototype[key];
      Object.setPrototypeOf(old.prototype, fresh.prototype);
    }
  }
  return stuck;
}
