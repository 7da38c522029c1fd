// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../ecs/component.js";
import type { Field, Vec3, Vec4 } from "../ecs/fields.js";
import type { MaterialHandle, MeshHandle, TextureHandle } from "../assets/handles.js";
/**
 * Looks down its -Z axis. `fov` is vertical, in degrees. With a `height` above 0 it is orthographic, and sees that many
 * metres from bottom to top. `viewport` is x, y, width and height, as shares of the picture from its top left. `target`
 * is a render target to draw into in place of the screen. Cameras draw in rising `order`, those with a target first.
 */
export declare const Camera: Component<{
    fov: Field<number, Float32Array>;
    height: Field<number, Float32Array>;
    near: Field<number, Float32Array>;
    far: Field<number, Float32Array>;
    active: Field<boolean, Uint8Array>;
    order: Field<number, Int32Array>;
    viewport: Field<Vec4, Float32Array>;
    target: Field<TextureHandle, Uint32Array>;
}>;
/**
 * Shines down its -Z axis from far away. At an `intensity` of π, a white surface that faces it comes out white. The
 * first one with `shadows` casts them, as far as `shadowDistance` from the camera.
 */
export declare const DirectionalLight: Component<{
    color: Field<Vec3, Float32Array>;
    intensity: Field<number, Float32Array>;
    shadows: Field<boolean, Uint8Array>;
    shadowDistance: Field<number, Float32Array>;
}>;
/** Draws a mesh. Without a material it is plain white. `tint` multiplies the material's colour and glow. */
export declare const MeshInstance: Component<{
    mesh: Field<MeshHandle, Uint32Array>;
    material: Field<MaterialHandle, Uint32Array>;
    tint: Field<Vec4, Float32Array>;
}>;
/** The entity moves with another, and is despawned with it. Change it with `world.add`, never through its store. */
export declare const Parent: Component<{
    entity: Field<number, Uint32Array>;
}>;
/** Gives a directional light's `intensity` at one metre, falls with the square of distance, and fades out by `range`. */
export declare const PointLight: Component<{
    color: Field<Vec3, Float32Array>;
    intensity: Field<number, Float32Array>;
    range: Field<number, Float32Array>;
}>;
/** A point light within a cone about its -Z axis. It fades between the two angles, in degrees from that axis. */
export declare const SpotLight: Component<{
    color: Field<Vec3, Float32Array>;
    intensity: Field<number, Float32Array>;
    range: Field<number, Float32Array>;
    innerAngle: Field<number, Float32Array>;
    outerAngle: Field<number, Float32Array>;
}>;
/** A promise that the entity's stores are not written directly, so it costs nothing each frame. `world.set` still works. */
export declare const Static: Component<{}>;
/** Where an entity is, relative to its parent. Metres, Y up, right-handed; `rotation` is a quaternion. */
export declare const Transform: Component<{
    position: Field<Vec3, Float32Array>;
    rotation: Field<Vec4, Float32Array>;
    scale: Field<Vec3, Float32Array>;
}>;
