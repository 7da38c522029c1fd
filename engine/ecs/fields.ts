import type { Entity, EntityRef } from "./entity.ts";

export type FieldArray = Float32Array | Float64Array | Int32Array | Uint32Array | Uint8Array;

/** One field of a component: how it is stored, and its default. */
export interface Field<Value = unknown, Array extends FieldArray = FieldArray> {
  /** The kind of typed array that stores it. */
  readonly array: new (
    length: number,
  ) => Array;
  /** Numbers for each entity: entity `e` has those from `e * width`. */
  readonly width: number;
  /** Its default. */
  readonly initial: Value;
  /** @internal What the number stands for, where it means something only in this run. A save stores that thing instead. */
  readonly refersTo?: "entityRef" | "entityId" | "mesh" | "material" | "texture";
  /** @internal Three numbers will do, and the fourth is then 1. */
  readonly isColor?: boolean;
}

/** Two numbers, such as a point in a plane. */
export type Vec2 = [x: number, y: number];
/** Three numbers, such as a position, a direction or a linear colour. */
export type Vec3 = [x: number, y: number, z: number];
/** Four numbers, such as a quaternion, a rectangle or a colour with alpha. */
export type Vec4 = [x: number, y: number, z: number, w: number];

function scalar<Array extends FieldArray>(array: new (length: number) => Array) {
  return <Value extends number = number>(initial?: NoInfer<Value>): Field<Value, Array> => ({
    array,
    width: 1,
    initial: initial ?? (0 as Value),
  });
}

function vector<Value extends number[]>(...initial: Value): Field<Value, Float32Array> {
  return { array: Float32Array, width: initial.length, initial };
}

/** A 32-bit float. */
export const f32 = scalar<Float32Array>(Float32Array);
/** A 64-bit float. */
export const f64 = scalar<Float64Array>(Float64Array);
/** A signed 32-bit integer. */
export const i32 = scalar<Int32Array>(Int32Array);
/** An unsigned 32-bit integer. `u32<Team>()` holds an enum and keeps its type. */
export const u32 = scalar<Uint32Array>(Uint32Array);
/** An integer from 0 to 255. */
export const u8 = scalar<Uint8Array>(Uint8Array);

/** True or false. Its store holds 1 or 0. */
export function bool(initial: boolean = false): Field<boolean, Uint8Array> {
  return { array: Uint8Array, width: 1, initial };
}

/** Two floats. */
export function float2(x: number = 0, y: number = x): Field<Vec2, Float32Array> {
  return vector(x, y);
}

/** Three floats, such as a position or a colour. */
export function float3(x: number = 0, y: number = x, z: number = x): Field<Vec3, Float32Array> {
  return vector(x, y, z);
}

/** Four floats, such as a quaternion. */
export function float4(x: number = 0, y: number = x, z: number = x, w: number = x): Field<Vec4, Float32Array> {
  return vector(x, y, z, w);
}

/** A colour, white at first. It can be given without its alpha. */
export function tint(): Field<Vec4, Float32Array> {
  return { ...float4(1), isColor: true };
}

/** Another entity, from `world.ref`. It starts as a reference to nothing. */
export function entityRef(): Field<EntityRef, Float64Array> {
  return { ...f64<EntityRef>(), refersTo: "entityRef" };
}

/** A bare id, for an entity that is sure to outlive the component. */
export function entityId(): Field<Entity, Uint32Array> {
  return { ...u32<Entity>(), refersTo: "entityId" };
}
