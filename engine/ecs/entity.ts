/** An index into component stores. Ids are reused: to keep hold of an entity beyond one system, use `world.ref`. */
export type Entity = number;

/** Ids start at 1, so this stands for "no entity". */
export const NO_ENTITY: Entity = 0;

declare const refBrand: unique symbol;

/** An entity together with its generation. It never comes to mean another entity. */
export type EntityRef = number & { readonly [refBrand]: true };

/** A reference holds the id below this and the generation above it, all exact in a float64. */
export const ID_SPACE = 2 ** 24;

const PAGE_BITS = 10;

/** Changes are found and uploaded a page of entities at a time. */
export const PAGE_ENTITIES = 2 ** PAGE_BITS;

export function pageOf(entity: Entity): number {
  return entity >> PAGE_BITS;
}
