import { defineSystem, Input, type Vec2 } from "bunsen";

/** Four actions that make a direction on the screen: left, right, up and down. */
export type Stick = readonly [string, string, string, string];

export const MOVE: Stick = ["moveLeft", "moveRight", "moveUp", "moveDown"];
/** Aims in place of the mouse while it is held. */
export const AIM: Stick = ["aimLeft", "aimRight", "aimUp", "aimDown"];

export const bindControls = defineSystem("bindControls", "startup", ({ world }) => {
  world.resource(Input).bind({
    moveLeft: ["KeyA", "ArrowLeft"],
    moveRight: ["KeyD", "ArrowRight"],
    moveUp: ["KeyW", "ArrowUp"],
    moveDown: ["KeyS", "ArrowDown"],
    aimLeft: ["KeyJ"],
    aimRight: ["KeyL"],
    aimUp: ["KeyI"],
    aimDown: ["KeyK"],
    fire: ["MouseLeft", "Space"],
    dash: ["ShiftLeft"],
    start: ["Enter", "KeyR"],
  });
});

/** A direction on the floor, no longer than 1. The camera never turns, so up the screen is always -Z. */
export function readStick(input: Input, [left, right, up, down]: Stick): Vec2 {
  const [x, z] = [input.axis(left, right), input.axis(up, down)];
  const length = Math.max(Math.hypot(x, z), 1);
  return [x / length, z / length];
}

/** Holds a stick's actions as a player would. */
export function pushStick(input: Input, [left, right, up, down]: Stick, [x, z]: Vec2): void {
  const length = Math.max(Math.hypot(x, z), 1);
  input.simulate(left, -x / length);
  input.simulate(right, x / length);
  input.simulate(up, -z / length);
  input.simulate(down, z / length);
}
