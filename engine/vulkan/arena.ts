import { ptr } from "bun:ffi";

/** Untouched pages cost nothing. Byte arrays are passed in place, so only structs and lists count. */
const CAPACITY = 16 * 2 ** 20;

/**
 * Scratch memory for the structs of calls in progress, used as a stack: a call notes `top`, allocates, and releases back
 * to it. It never grows or moves, so the addresses that structs hold of each other stay valid whatever the collector does.
 */
export class Arena {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly address: number;
  top = 0;
  readonly #pinned: unknown[] = [];
  #pinCount = 0;
  readonly #deferred: { top: number; action: () => void }[] = [];

  constructor(private readonly capacity: number = CAPACITY) {
    this.bytes = new Uint8Array(new ArrayBuffer(capacity));
    this.view = new DataView(this.bytes.buffer);
    this.address = ptr(this.bytes);
  }

  /** Returns the offset of `size` zeroed bytes. */
  allocate(size: number): number {
    const start = this.top;
    const end = start + Math.ceil(size / 8) * 8;
    if (end > this.capacity)
      throw new RangeError(`The arguments of one Vulkan call may take up to ${this.capacity} bytes.`);
    this.top = end;
    this.bytes.fill(0, start, end);
    return start;
  }

  /** The address of a view's own bytes, which are kept from the collector until the outermost call ends. */
  pin(view: ArrayBufferView): number {
    this.allocate(1); // so that a call nested in this one does not look like the outermost
    this.#pinned[this.#pinCount++] = view;
    return addressOf(view);
  }

  /** Runs `action` when the current call ends, while its memory can still be read. */
  defer(action: () => void): void {
    this.#deferred.push({ top: this.top, action });
  }

  release(top: number): void {
    const deferred = this.#deferred;
    while (deferred.length > 0 && deferred[deferred.length - 1].top > top) deferred.pop()?.action();
    this.top = top;
    while (top === 0 && this.#pinCount > 0) this.#pinned[--this.#pinCount] = undefined;
  }

  /** Writes an address or any other whole number as 64 bits, without making a bigint of it. */
  setWide(offset: number, value: number): void {
    this.view.setUint32(offset, value >>> 0, true);
    this.view.setInt32(offset + 4, Math.floor(value / 2 ** 32), true);
  }

  getWide(offset: number): number {
    return this.view.getUint32(offset, true) + this.view.getUint32(offset + 4, true) * 2 ** 32;
  }
}

/** The address of a view's bytes. The caller keeps the view reachable while the address is in use. */
export function addressOf(view: ArrayBufferView): number {
  // A small typed array lives in the collector's heap, and may move, until something asks for its buffer.
  return view.byteLength === 0 ? 0 : ptr(view.buffer as ArrayBuffer) + view.byteOffset;
}
