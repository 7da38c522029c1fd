import { quat, vec3 } from "gl-matrix";
import { clamp } from "../base/numbers.ts";
import { defineComponent } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import { f32, float3, type Vec3 } from "../ecs/fields.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { Cosmetic } from "../ecs/state-hash.ts";
import { defineSystem, type SystemContext } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { Camera, Transform } from "../scene/components.ts";
import { Display } from "../scene/display.ts";
import { lookAt } from "../scene/transforms.ts";
import { Input } from "./input.ts";

/**
 * Keeps a camera facing `target`, which is in the same space as its position. Dragging orbits, the wheel zooms, and
 * dragging with the right or middle button pans.
 */
export const OrbitControls = defineComponent(
  "OrbitControls",
  { target: float3(0), minDistance: f32(0.2), maxDistance: f32(10_000) },
  { requires: [Camera, Cosmetic] },
);

/** WASD flies a camera at `speed` metres a second, Q and E sink and rise, Shift multiplies by `boost`, and dragging looks. */
export const FlyControls = defineComponent(
  "FlyControls",
  { speed: f32(5), boost: f32(4) },
  { requires: [Camera, Cosmetic] },
);

const RADIANS_PER_PIXEL = 0.006;
const ZOOM_PER_NOTCH = 1.12;
/** Just short of vertical, where there would be no horizon to keep level. */
const STEEPEST_PITCH = 1.55;

/** Makes `OrbitControls` and `FlyControls` work, on cameras that are active. */
export function cameraControlsPlugin(): Plugin {
  const steer = ({ world, time }: SystemContext): void => {
    const { active } = world.store(Camera);
    for (const camera of world.query(OrbitControls, Camera)) if (active[camera]) orbit(world, camera);
    for (const camera of world.query(FlyControls, Camera)) if (active[camera]) fly(world, camera, time.delta);
  };
  return { name: "camera controls", build: (app) => app.addSystems(defineSystem("controls.steer", "update", steer)) };
}

function orbit(world: World, camera: Entity): void {
  const input = world.resource(Input);
  const { target, minDistance, maxDistance } = world.get(camera, OrbitControls);
  const { position } = world.get(camera, Transform);
  const { fov, height, viewport } = world.get(camera, Camera);
  const { x, y } = input.movement;
  const { rotation } = lookAt(position, target);
  let distance = vec3.distance(position, target);
  const panning = isDragging(input, "MouseRight") || isDragging(input, "MouseMiddle");
  const turning = !panning && isDragging(input, "MouseLeft");

  if (turning) turn(rotation, input);
  if (panning) {
    // What lies at the target's depth stays under the pointer.
    const metresInView = height || 2 * distance * Math.tan((fov * Math.PI) / 360);
    const metresPerPixel = metresInView / (world.resource(Display).size.height * viewport[3] || 1);
    vec3.scaleAndAdd(target, target, rotated([-x, y, 0], rotation), metresPerPixel);
    world.set(camera, OrbitControls, { target });
  }
  if (input.wheel.y !== 0) {
    const zoomed = clamp(distance * ZOOM_PER_NOTCH ** input.wheel.y, minDistance, maxDistance);
    // Coming nearer does not enlarge an orthographic picture.
    if (height > 0 && distance > 0) world.set(camera, Camera, { height: (height * zoomed) / distance });
    distance = zoomed;
  }
  if (turning || panning || input.wheel.y !== 0) vec3.add(position, target, rotated([0, 0, distance], rotation));
  world.set(camera, Transform, { position, rotation });
}

function fly(world: World, camera: Entity, seconds: number): void {
  const input = world.resource(Input);
  const { speed, boost } = world.get(camera, FlyControls);
  const { position, rotation } = world.get(camera, Transform);
  if (isDragging(input, "MouseLeft") || isDragging(input, "MouseRight")) turn(rotation, input);

  const heading = rotated([input.axis("KeyA", "KeyD"), 0, input.axis("KeyW", "KeyS")], rotation);
  heading[1] += input.axis("KeyQ", "KeyE");
  const pace = input.isDown("ShiftLeft") || input.isDown("ShiftRight") ? speed * boost : speed;
  vec3.scaleAndAdd(position, position, heading, (pace * seconds) / Math.max(vec3.length(heading), 1));
  world.set(camera, Transform, { position, rotation });
}

/** Turns the view the way that the mouse has moved, and keeps its horizon level. */
function turn(rotation: quat, { movement }: Input): void {
  const right = rotated([1, 0, 0], rotation);
  const forward = rotated([0, 0, -1], rotation);
  const yaw = Math.atan2(-right[2], right[0]) - movement.x * RADIANS_PER_PIXEL;
  const pitch = Math.asin(clamp(forward[1], -1, 1)) - movement.y * RADIANS_PER_PIXEL;
  quat.setAxisAngle(rotation, [0, 1, 0], yaw);
  quat.rotateX(rotation, rotation, clamp(pitch, -STEEPEST_PITCH, STEEPEST_PITCH));
}

/** A drag may end, or even begin and end, within one slow frame. */
function isDragging(input: Input, button: "MouseLeft" | "MouseMiddle" | "MouseRight"): boolean {
  return (input.isDown(button) || input.wasReleased(button)) && (input.movement.x !== 0 || input.movement.y !== 0);
}

function rotated(vector: Vec3, rotation: quat): Vec3 {
  return vec3.transformQuat(vector, vector, rotation) as Vec3;
}
