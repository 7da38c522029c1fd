// Preloaded into a game by virtual-gamepad.ts. It works SDL's virtual joysticks from inside the game's own process.
import { JSCallback } from "bun:ffi";
import { openLibrary } from "../../engine/base/native-library.ts";
import { SDL2 } from "../../engine/platform/sdl.ts";
import { SDL } from "../../engine/platform/sdl-abi.ts";
import { until } from "./until.ts";

const sdl = openLibrary(SDL2, {
  SDL_WasInit: { args: ["u32"], returns: "u32" },
  SDL_NumJoysticks: { args: [], returns: "i32" },
  SDL_JoystickAttachVirtualEx: { args: ["ptr"], returns: "i32" },
  SDL_JoystickDetachVirtual: { args: ["i32"], returns: "i32" },
  SDL_JoystickGetDeviceInstanceID: { args: ["i32"], returns: "i32" },
  SDL_JoystickFromInstanceID: { args: ["i32"], returns: "ptr" },
  SDL_JoystickSetVirtualButton: { args: ["ptr", "i32", "u8"], returns: "i32" },
  SDL_JoystickSetVirtualAxis: { args: ["ptr", "i32", "i16"], returns: "i32" },
  SDL_JoystickGetButton: { args: ["ptr", "i32"], returns: "u8" },
  SDL_JoystickGetAxis: { args: ["ptr", "i32"], returns: "i16" },
}).symbols;

/** Offsets into `SDL_VirtualJoystickDesc`. */
const DESCRIPTION = { version: 0, type: 2, axes: 4, buttons: 6, vendor: 10, product: 12, rumble: 56, size: 88 };
const GAME_CONTROLLER = 1;

const joystick = (id) => sdl.SDL_JoystickFromInstanceID(id);
const motors = new Map();

/** A game that has quit will read nothing more. */
const untilGameDoes = (what, condition) =>
  until(`the game to ${what}`, () => !sdl.SDL_WasInit(SDL.INIT_GAMECONTROLLER) || condition());

/** Each returns once the game has taken the change in, so that no quick press is lost between two of its polls. */
const commands = {
  async plugIn(vendor, product) {
    await until("the game's window", () => sdl.SDL_WasInit(SDL.INIT_GAMECONTROLLER));
    const rumbles = [];
    const onRumble = (_, low, high) => {
      rumbles.push({ low: low / 0xffff, high: high / 0xffff });
      return 0;
    };
    const callback = new JSCallback(onRumble, { args: ["ptr", "u16", "u16"], returns: "i32" });
    const description = Buffer.alloc(DESCRIPTION.size);
    const fields = { version: 1, type: GAME_CONTROLLER, axes: 6, buttons: 15, vendor, product };
    for (const [name, value] of Object.entries(fields)) description.writeUInt16LE(value, DESCRIPTION[name]);
    description.writeBigUInt64LE(BigInt(callback.ptr), DESCRIPTION.rumble);
    const id = sdl.SDL_JoystickGetDeviceInstanceID(sdl.SDL_JoystickAttachVirtualEx(description));
    motors.set(id, { callback, rumbles });
    // SDL takes the first position that it reads for the one at rest. A trigger rests at the far end.
    await untilGameDoes("read the pad", () => joystick(id) && sdl.SDL_JoystickGetAxis(joystick(id), 5) < 0);
    return id;
  },
  async button(id, code, down) {
    sdl.SDL_JoystickSetVirtualButton(joystick(id), code, down);
    await untilGameDoes("read a button", () => sdl.SDL_JoystickGetButton(joystick(id), code) === down);
  },
  async axes(id, positions) {
    for (const [code, raw] of positions) sdl.SDL_JoystickSetVirtualAxis(joystick(id), code, raw);
    const arrived = ([code, raw]) => sdl.SDL_JoystickGetAxis(joystick(id), code) === raw;
    await untilGameDoes("read an axis", () => positions.every(arrived));
  },
  async unplug(id) {
    for (let index = 0; index < sdl.SDL_NumJoysticks(); index++)
      if (sdl.SDL_JoystickGetDeviceInstanceID(index) === id) sdl.SDL_JoystickDetachVirtual(index);
    await untilGameDoes("close the pad", () => !joystick(id));
  },
  rumbles: (id) => motors.get(id).rumbles,
};

process.on("message", async ({ serial, name, words }) => {
  try {
    process.send({ serial, value: await commands[name](...words) });
  } catch (error) {
    process.send({ serial, error: error.message });
  }
});
// The game ends when it would without us.
process.channel.unref();
