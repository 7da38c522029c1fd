import { defineComponent, defineSystem, type Entity, f32, float3, tintModel, type World } from "bunsen";

const FLASH_SECONDS = 0.16;

/** `flashTint` is what the entity's model is multiplied by at the moment of a hit. */
export const Health = defineComponent("Health", { current: f32(1), full: f32(1), flashTint: float3(5) });

/** On a model that has just been hit. `strength` fades from 1 to 0. */
const Flash = defineComponent("Flash", { strength: f32(1) });

export function hurt(world: World, entity: Entity, damage: number): void {
  const { current } = world.store(Health);
  current[entity] = Math.max(current[entity] - damage, 0);
  world.add(entity, Flash({ strength: 1 }));
}

/** Gives back a share of full health. */
export function heal(world: World, entity: Entity, share: number): void {
  const { current, full } = world.store(Health);
  current[entity] = Math.min(current[entity] + Math.round(share * full[entity]), full[entity]);
}

/** From 0 to 1. */
export function healthShare(world: World, entity: Entity): number {
  const { current, full } = world.store(Health);
  return current[entity] / full[entity];
}

/** From 1 at the moment of a hit, to 0. */
export function flashOf(world: World, entity: Entity): number {
  return world.has(entity, Flash) ? world.store(Flash).strength[entity] : 0;
}

export function isDead(world: World, entity: Entity): boolean {
  return world.store(Health).current[entity] === 0;
}

export const fadeFlashes = defineSystem("fadeFlashes", "fixedUpdate", ({ world, time }) => {
  const { strength } = world.store(Flash);
  const { flashTint } = world.store(Health);
  const color = [1, 1, 1];
  for (const entity of world.query(Flash, Health)) {
    strength[entity] = Math.max(strength[entity] - time.delta / FLASH_SECONDS, 0);
    for (let channel = 0; channel < 3; channel++)
      color[channel] = 1 + strength[entity] * (flashTint[entity * 3 + channel] - 1);
    tintModel(world, entity, color);
    if (strength[entity] === 0) world.remove(entity, Flash);
  }
});
