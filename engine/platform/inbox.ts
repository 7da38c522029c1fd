import { CString } from "bun:ffi";
import { decodeEvent } from "./decode-event.ts";
import type { WindowEvent } from "./events.ts";
import type { Sdl } from "./sdl.ts";
import { EVENT_SIZE } from "./sdl-abi.ts";

// SDL has one queue for the whole process, so whoever reads it must deliver the other windows' events too.
const openInboxes = new Set<Inbox>();

/** One window's share of SDL's event queue. */
export class Inbox implements Disposable {
  readonly #sdl: Sdl;
  readonly #windowId: number;
  readonly #bytes = new Uint8Array(new ArrayBuffer(EVENT_SIZE));
  readonly #view = new DataView(this.#bytes.buffer);
  readonly #events: WindowEvent[] = [];

  constructor(sdl: Sdl, windowId: number) {
    this.#sdl = sdl;
    this.#windowId = windowId;
    openInboxes.add(this);
  }

  /** Removes and returns the window's events, oldest first. */
  take(): WindowEvent[] {
    while (this.#sdl.SDL_PollEvent(this.#bytes)) {
      const decoded = decodeEvent(this.#view, this.#takeString);
      if (!decoded) continue;
      for (const inbox of openInboxes) {
        if (decoded.windowId === undefined || decoded.windowId === inbox.#windowId) inbox.#events.push(decoded.event);
      }
    }
    return this.#events.splice(0);
  }

  [Symbol.dispose](): void {
    openInboxes.delete(this);
  }

  readonly #takeString = (address: bigint): string => {
    const text = address ? String(new CString(address)) : "";
    this.#sdl.SDL_free(address);
    return text;
  };
}
