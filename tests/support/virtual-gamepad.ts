import { join } from "node:path";
import { PAD_AXIS_CODES, PAD_BUTTON_CODES } from "../../engine/platform/sdl-abi.ts";
import { startProgram } from "./processes.ts";

const HOST = join(import.meta.dir, "virtual-gamepad-host.ts");
const TRIGGERS = { PadLeftTrigger: PAD_AXIS_CODES.triggerLeft, PadRightTrigger: PAD_AXIS_CODES.triggerRight };

/**
 * As `startProgram`, for a game in a window, with `plugIn()` added. It needs SDL 2.24. Each call on a pad resolves once
 * the game has run a frame with the change, or has ended.
 *
 *     using game = startWithGamepads("game/main.ts", [], { env: display.env });
 *     const pad = await game.plugIn();
 *     await pad.tap("PadStart");
 *     await pad.moveStick("left", 1, 0);
 *     await pad.unplug();
 */
export function startWithGamepads(script, words, { env, cwd }) {
  const waiting = new Map();
  let serials = 0;
  const program = startProgram(`--preload=${HOST}`, [script, ...words], {
    cwd,
    // With no window manager, nothing gives the window the focus.
    env: { ...env, SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS: "1" },
    ipc({ serial, value, error }) {
      if (error) waiting.get(serial).reject(new Error(error));
      else waiting.get(serial).resolve(value);
    },
  });
  const ended = async () => {
    const code = await program.exited;
    if (code !== 0) throw new Error(`The game ended with code ${code}:\n${program.output}`);
  };

  function ask(name, ...words) {
    const serial = serials++;
    waiting.set(serial, Promise.withResolvers());
    try {
      program.child.send({ serial, name, words });
    } catch {
      // The last press may have been the one that quits.
      return ended();
    }
    return Promise.race([waiting.get(serial).promise, ended()]);
  }

  /** `vendor` and `product` are USB ids, by which SDL tells the make. */
  async function plugIn({ vendor = 0, product = 0 } = {}) {
    const id = await ask("plugIn", vendor, product);
    /** `value` runs from 0 to 1. Only a trigger can be part way. */
    async function hold(button, value = 1) {
      if (button in TRIGGERS) return ask("axes", id, [[TRIGGERS[button], Math.round(value * 65535) - 32768]]);
      if (!(button in PAD_BUTTON_CODES)) throw new Error(`A pad has no button ${button}. Sticks take moveStick.`);
      return ask("button", id, PAD_BUTTON_CODES[button], Math.ceil(value));
    }
    return {
      id,
      hold,
      release: (button) => hold(button, 0),
      async tap(...buttons) {
        for (const button of buttons) for (const value of [1, 0]) await hold(button, value);
      },
      /** `side` is "left" or "right". Right and down are positive. */
      moveStick: (side, x, y) =>
        ask("axes", id, [
          [PAD_AXIS_CODES[`${side}X`], Math.round(x * 32767)],
          [PAD_AXIS_CODES[`${side}Y`], Math.round(y * 32767)],
        ]),
      unplug: () => ask("unplug", id),
      /** Each `{ low, high }` that its motors have been set to so far. */
      rumbles: () => ask("rumbles", id),
    };
  }

  return Object.assign(program, { plugIn });
}
