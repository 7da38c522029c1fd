// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { EntityRef } from "./entity.js";
/** True or false. Its store holds 1 or 0. */
export declare function bool(initial?: boolean): Field<boolean, Uint8Array>;
/** Another entity, from `world.ref`. It starts as a reference to nothing. */
export declare function entityRef(): Field<EntityRef, Float64Array>;
/** A 32-bit float. */
export declare const f32: <Value extends number = number>(initial?: NoInfer<Value> | undefined) => Field<Value, Float32Array>;
/** A 64-bit float. */
export declare const f64: <Value extends number = number>(initial?: NoInfer<Value> | undefined) => Field<Value, Float64Array>;
/** One field of a component: how it is stored, and its default. */
export interface Field<Value = unknown, Array extends FieldArray = FieldArray> {
    /** The kind of typed array that stores it. */
    readonly array: new (length: number) => Array;
    /** Numbers for each entity: entity `e` has those from `e * width`. */
    readonly width: number;
    /** Its default. */
    readonly initial: Value;
}
export type FieldArray = Float32Array | Float64Array | Int32Array | Uint32Array | Uint8Array;
/** Two floats. */
export declare function float2(x?: number, y?: number): Field<Vec2, Float32Array>;
/** Three floats, such as a position or a colour. */
export declare function float3(x?: number, y?: number, z?: number): Field<Vec3, Float32Array>;
/** Four floats, such as a quaternion. */
export declare function float4(x?: number, y?: number, z?: number, w?: number): Field<Vec4, Float32Array>;
/** A signed 32-bit integer. */
export declare const i32: <Value extends number = number>(initial?: NoInfer<Value> | undefined) => Field<Value, Int32Array>;
/** An unsigned 32-bit integer. `u32<Team>()` holds an enum and keeps its type. */
export declare const u32: <Value extends number = number>(initial?: NoInfer<Value> | undefined) => Field<Value, Uint32Array>;
/** An integer from 0 to 255. */
export declare const u8: <Value extends number = number>(initial?: NoInfer<Value> | undefined) => Field<Value, Uint8Array>;
/** Two numbers, such as a point in a plane. */
export type Vec2 = [x: number, y: number];
/** Three numbers, such as a position, a direction or a linear colour. */
export type Vec3 = [x: number, y: number, z: number];
/** Four numbers, such as a quaternion, a rectangle or a colour with alpha. */
export type Vec4 = [x: number, y: number, z: number, w: number];
