import { defineComponent } from "../ecs/component.ts";
import { bool, entityId, f32, float3, float4, i32, tint } from "../ecs/fields.ts";
import { materialHandle, meshHandle, textureHandle } from "./asset-fields.ts";

/** Where an entity is, relative to its parent. Metres, Y up, right-handed; `rotation` is a quaternion. */
export const Transform = defineComponent("Transform", {
  position: float3(0),
  rotation: float4(0, 0, 0, 1),
  scale: float3(1),
});

const placed = { requires: [Transform] };

/** The entity moves with another, and is despawned with it. Change it with `world.add`, never through its store. */
export const Parent = defineComponent("Parent", { entity: entityId() }, placed);

/** A promise that the entity's stores are not written directly, so it costs nothing each frame. `world.set` still works. */
export const Static = defineComponent("Static", {}, placed);

/** Draws a mesh. Without a material it is plain white. `tint` multiplies the material's colour and glow. */
export const MeshInstance = defineComponent(
  "MeshInstance",
  { mesh: meshHandle(), material: materialHandle(), tint: tint() },
  placed,
);

/**
 * Looks down its -Z axis. `fov` is vertical, in degrees. With a `height` above 0 it is orthographic, and sees that many
 * metres from bottom to top. `viewport` is x, y, width and height, as shares of the picture from its top left. `target`
 * is a render target to draw into in place of the screen. Cameras draw in rising `order`, those with a target first.
 */
export const Camera = defineComponent(
  "Camera",
  {
    fov: f32(50),
    height: f32(0),
    near: f32(0.1),
    far: f32(1000),
    active: bool(true),
    order: i32(0),
    viewport: float4(0, 0, 1, 1),
    target: textureHandle(),
  },
  placed,
);

/**
 * Shines down its -Z axis from far away. At an `intensity` of π, a white surface that faces it comes out white. The
 * first one with `shadows` casts them, as far as `shadowDistance` from the camera.
 */
export const DirectionalLight = defineComponent(
  "DirectionalLight",
  { color: float3(1), intensity: f32(3), shadows: bool(false), shadowDistance: f32(50) },
  placed,
);

const lamp = { color: float3(1), intensity: f32(20), range: f32(10) };

/** Gives a directional light's `intensity` at one metre, falls with the square of distance, and fades out by `range`. */
export const PointLight = defineComponent("PointLight", lamp, placed);

/** A point light within a cone about its -Z axis. It fades between the two angles, in degrees from that axis. */
export const SpotLight = defineComponent("SpotLight", { ...lamp, innerAngle: f32(20), outerAngle: f32(30) }, placed);
