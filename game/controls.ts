import { type Button, defineSystem, Input, type Log, type System, type Vec2, type World } from "bunsen";
import { Options } from "./options.ts";

/** Four actions that make a direction on the screen: left, right, up and down. */
export type Stick = readonly [string, string, string, string];

export const MOVE: Stick = ["moveLeft", "moveRight", "moveUp", "moveDown"];
/** Aims in place of the mouse while it is held. */
export const AIM: Stick = ["aimLeft", "aimRight", "aimUp", "aimDown"];

const BINDINGS: Record<string, Button[]> = {
  moveLeft: ["KeyA", "ArrowLeft", "LeftStickLeft", "PadLeft"],
  moveRight: ["KeyD", "ArrowRight", "LeftStickRight", "PadRight"],
  moveUp: ["KeyW", "ArrowUp", "LeftStickUp", "PadUp"],
  moveDown: ["KeyS", "ArrowDown", "LeftStickDown", "PadDown"],
  aimLeft: ["KeyJ", "RightStickLeft"],
  aimRight: ["KeyL", "RightStickRight"],
  aimUp: ["KeyI", "RightStickUp"],
  aimDown: ["KeyK", "RightStickDown"],
  fire: ["MouseLeft", "Space", "PadRightTrigger", "PadRightShoulder"],
  dash: ["ShiftLeft", "MouseRight", "PadLeftTrigger", "PadLeftShoulder", "PadSouth"],
  pause: ["Escape", "PadStart"],
};

export const bindControls = (log: Log): System =>
  defineSystem("bindControls", "startup", ({ world }) => {
    const input = world.resource(Input);
    input.bind(BINDINGS);
    try {
      input.bind(Options.get(world).bindings);
    } catch (error) {
      log.warn(`The controls in options.json are not used. ${(error as Error).message}`);
    }
  });

/** Puts a button in place of an action's first on that device. An action that had the button gets the old one. */
export function rebind(world: World, action: string, button: Button): void {
  if (BINDINGS.pause.includes(button)) return;
  const input = world.resource(Input);
  const { bindings } = input;
  const isOnPad = (each: Button): boolean => /^Pad|Stick/.test(each);
  const old = bindings[action].find((each) => isOnPad(each) === isOnPad(button)) ?? button;
  const swap = (each: Button): Button => (each === old ? button : each === button ? old : each);
  for (const name of Object.keys(BINDINGS)) bindings[name] = bindings[name].map(swap);
  input.bind(bindings);
  Options.set(world, { bindings });
}

export function resetBindings(world: World): void {
  world.resource(Input).bind(BINDINGS);
  Options.set(world, { bindings: {} });
}

/** A direction on the floor, no longer than 1. The camera never turns, so up the screen is always -Z. */
export function readStick(input: Input, stick: Stick): Vec2 {
  const { x, y } = input.vector(...stick);
  return [x, y];
}

/** Holds a stick's actions as a player would. */
export function pushStick(input: Input, [left, right, up, down]: Stick, [x, z]: Vec2): void {
  const length = Math.max(Math.hypot(x, z), 1);
  input.simulate(left, -x / length);
  input.simulate(right, x / length);
  input.simulate(up, -z / length);
  input.simulate(down, z / length);
}
