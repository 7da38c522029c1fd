// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** An index into component stores. Ids are reused: to keep hold of an entity beyond one system, use `world.ref`. */
export type Entity = number;
/** An entity together with its generation. It never comes to mean another entity. */
export type EntityRef = number & {
    readonly [refBrand]: true;
};
declare const refBrand: unique symbol;
