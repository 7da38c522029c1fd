import { expect, test } from "bun:test";
import { decodeEvent, scaleEvent } from "../../engine/platform/decode-event.ts";
import { EVENT, EVENT_SIZE, SCANCODES, SDL } from "../../engine/platform/sdl-abi.ts";

/** Decodes an `SDL_Event` that holds `fields`, by offset in rising order. */
function decode(type: number, fields: Record<number, number> = {}) {
  const bytes = new DataView(new ArrayBuffer(EVENT_SIZE));
  bytes.setUint32(EVENT.type, type, true);
  for (const [offset, value] of Object.entries(fields)) bytes.setInt32(Number(offset), value, true);
  return decodeEvent(bytes);
}

test("the close button closes its own window, and quitting closes all", () => {
  const button = { [EVENT.window.windowID]: 7, [EVENT.window.event]: SDL.WINDOWEVENT_CLOSE };
  expect(decode(SDL.WINDOWEVENT, button)).toEqual({ windowId: 7, event: { type: "close" } });
  expect(decode(SDL.QUIT)).toEqual({ event: { type: "close" } });
});

test("a held key's repeats are not presses", () => {
  const press = { [EVENT.key.keysym.scancode]: SCANCODES.KeyW };
  expect(decode(SDL.KEYDOWN, press)?.event).toEqual({ type: "button", button: "KeyW", down: true });
  expect(decode(SDL.KEYDOWN, { ...press, [EVENT.key.repeat]: 1 })?.event).toEqual({ type: "repeat", key: "KeyW" });
});

test("keys and buttons with no name are dropped", () => {
  expect(decode(SDL.KEYDOWN, { [EVENT.key.keysym.scancode]: 500 })).toBeUndefined();
  expect(decode(SDL.MOUSEBUTTONDOWN, { [EVENT.button.button]: 12 })).toBeUndefined();
});

test("on a high-DPI screen the pointer is scaled to pixels and the wheel is not", () => {
  const pointer = { type: "pointer", x: 10, y: 20, deltaX: -2, deltaY: 4 } as const;
  expect(scaleEvent(pointer, 2, 1.5)).toEqual({ type: "pointer", x: 20, y: 30, deltaX: -4, deltaY: 6 });
  const wheel = { type: "wheel", deltaX: 1, deltaY: 1 } as const;
  expect(scaleEvent(wheel, 2, 2)).toEqual(wheel);
});
