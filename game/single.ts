import type { AnyComponent, Entity, World } from "bunsen";

/** The entity with a component that exactly one always has, such as `Hero` or `Match`. */
export function single(world: World, component: AnyComponent): Entity {
  const entity = world.first(component);
  if (entity === undefined) throw new Error(`No entity has a ${component.name}.`);
  return entity;
}
