import type { WindowEvent } from "./events.ts";
import { BUTTON_CODES, EVENT, PAD_AXIS_CODES, PAD_BUTTON_CODES, SCANCODES, SDL } from "./sdl-abi.ts";

/** An event and the window that it is for. One with no `windowId` is for every window. */
export interface AddressedEvent {
  readonly windowId?: number;
  readonly event: WindowEvent;
}

const KEY_NAMES = namesByCode(SCANCODES);
const BUTTON_NAMES = namesByCode(BUTTON_CODES);
const PAD_BUTTON_NAMES = namesByCode(PAD_BUTTON_CODES);
const PAD_AXIS_NAMES = namesByCode(PAD_AXIS_CODES);

/**
 * Reads an `SDL_Event`, if it is one that the engine reports. Positions stay in window units. `takeString` reads and
 * frees a string that the event hands over.
 */
export function decodeEvent(bytes: DataView, takeString: (address: bigint) => string): AddressedEvent | undefined {
  const integer = (offset: number) => bytes.getInt32(offset, true);
  const float = (offset: number) => bytes.getFloat32(offset, true);
  const { window, key, motion, button, wheel, text, caxis, cbutton, drop } = EVENT;
  const type = integer(EVENT.type);

  switch (type) {
    case SDL.QUIT:
      return { event: { type: "close" } };
    case SDL.WINDOWEVENT: {
      const event = decodeWindowChange(bytes.getUint8(window.event));
      return event && { windowId: integer(window.windowID), event };
    }
    case SDL.KEYDOWN:
    case SDL.KEYUP: {
      const name = KEY_NAMES.get(integer(key.keysym.scancode));
      if (!name) return undefined;
      const windowId = integer(key.windowID);
      if (bytes.getUint8(key.repeat)) return { windowId, event: { type: "repeat", key: name } };
      return { windowId, event: { type: "button", button: name, down: type === SDL.KEYDOWN } };
    }
    case SDL.TEXTINPUT: {
      const field = Buffer.from(bytes.buffer, bytes.byteOffset + text.text, SDL.TEXTINPUTEVENT_TEXT_SIZE);
      return { windowId: integer(text.windowID), event: { type: "text", text: field.toString().split("\0")[0] } };
    }
    case SDL.CONTROLLERBUTTONDOWN:
    case SDL.CONTROLLERBUTTONUP: {
      const name = PAD_BUTTON_NAMES.get(bytes.getUint8(cbutton.button));
      const down = type === SDL.CONTROLLERBUTTONDOWN;
      return name && { event: { type: "padButton", id: integer(cbutton.which), button: name, down } };
    }
    case SDL.CONTROLLERAXISMOTION: {
      const axis = PAD_AXIS_NAMES.get(bytes.getUint8(caxis.axis));
      // The range reaches one step further below zero than above.
      const value = Math.max(bytes.getInt16(caxis.value, true) / SDL.JOYSTICK_AXIS_MAX, -1);
      return axis && { event: { type: "padAxis", id: integer(caxis.which), axis, value } };
    }
    case SDL.MOUSEBUTTONDOWN:
    case SDL.MOUSEBUTTONUP: {
      const name = BUTTON_NAMES.get(bytes.getUint8(button.button));
      const down = type === SDL.MOUSEBUTTONDOWN;
      return name && { windowId: integer(button.windowID), event: { type: "button", button: name, down } };
    }
    case SDL.MOUSEMOTION: {
      const [x, y, deltaX, deltaY] = [motion.x, motion.y, motion.xrel, motion.yrel].map(integer);
      return { windowId: integer(motion.windowID), event: { type: "pointer", x, y, deltaX, deltaY } };
    }
    case SDL.MOUSEWHEEL: {
      // SDL counts upwards. Subtracting, unlike negating, never gives -0.
      const [deltaX, deltaY] = [float(wheel.preciseX), 0 - float(wheel.preciseY)];
      return { windowId: integer(wheel.windowID), event: { type: "wheel", deltaX, deltaY } };
    }
    case SDL.DROPFILE:
    case SDL.DROPTEXT: {
      const path = takeString(bytes.getBigUint64(drop.file, true));
      if (type === SDL.DROPTEXT || !path) return undefined;
      // A file dropped on the app's icon names no window.
      return { windowId: integer(drop.windowID) || undefined, event: { type: "drop", path } };
    }
    default:
      return undefined;
  }
}

/** Turns window units into drawable pixels, of which a high-DPI screen has more. */
export function scaleEvent(event: WindowEvent, scaleX: number, scaleY: number): WindowEvent {
  if (event.type !== "pointer") return event;
  const { x, y, deltaX, deltaY } = event;
  return { type: "pointer", x: x * scaleX, y: y * scaleY, deltaX: deltaX * scaleX, deltaY: deltaY * scaleY };
}

function decodeWindowChange(change: number): WindowEvent | undefined {
  if (change === SDL.WINDOWEVENT_CLOSE) return { type: "close" };
  if (change === SDL.WINDOWEVENT_FOCUS_GAINED) return { type: "focus", focused: true };
  if (change === SDL.WINDOWEVENT_FOCUS_LOST) return { type: "focus", focused: false };
  return undefined;
}

function namesByCode<Name extends string>(codes: Record<Name, number>): ReadonlyMap<number, Name> {
  return new Map(Object.entries<number>(codes).map(([name, code]) => [code, name as Name]));
}
