// What three.js needs of a browser, on Dawn: a device, a canvas and animation frames.
import { create, globals } from "webgpu";
import type { Picture } from "../picture.ts";
import { SIZE } from "../scenes/placement.ts";

const FRAMES_IN_FLIGHT = 2;
/** While another frame is queued, waking late loses nothing. */
const NAP_MILLISECONDS = { queued: 10, last: 1 };

export class Browser {
  waitedMilliseconds = 0;
  readonly canvas = { ...SIZE, style: {}, getContext: () => this.#context };
  #device!: GPUDevice;
  #texture!: GPUTexture;
  #callbacks: ((time: number) => void)[] = [];
  readonly #inFlight: { done: boolean }[] = [];
  readonly #nap = new Int32Array(new SharedArrayBuffer(4));
  readonly #context = {
    configure: ({ device, format, usage }: GPUCanvasConfiguration): void => {
      this.#device = device;
      this.#texture = device.createTexture({ size: SIZE, format, usage: usage | GPUTextureUsage.COPY_SRC });
    },
    getCurrentTexture: (): GPUTexture => this.#texture,
  };

  constructor(backend: "null" | "vulkan") {
    Object.assign(globalThis, globals, {
      self: globalThis,
      requestAnimationFrame: (callback: (time: number) => void) => this.#callbacks.push(callback),
      cancelAnimationFrame: () => {},
    });
    Object.defineProperty(globalThis, "navigator", { value: { gpu: create([`backend=${backend}`]), userAgent: "" } });
  }

  /** Runs the animation callbacks, once the GPU is no further behind than Bunsen lets it be. */
  async frame(): Promise<void> {
    await this.#waitUntilInFlight(FRAMES_IN_FLIGHT - 1);
    for (const callback of this.#callbacks.splice(0)) callback(performance.now());
    const frame = { done: false };
    this.#inFlight.push(frame);
    this.#device.queue.onSubmittedWorkDone().then(() => {
      frame.done = true;
    });
  }

  finish(): Promise<void> {
    return this.#waitUntilInFlight(0);
  }

  async picture(): Promise<Picture> {
    const bytesPerRow = SIZE.width * 4;
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = this.#device.createBuffer({ size: bytesPerRow * SIZE.height, usage });
    const encoder = this.#device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture: this.#texture }, { buffer, bytesPerRow }, SIZE);
    this.#device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const pixels = new Uint8Array(buffer.getMappedRange()).slice();
    if (this.#texture.format.startsWith("bgra"))
      for (let at = 0; at < pixels.length; at += 4) [pixels[at], pixels[at + 2]] = [pixels[at + 2], pixels[at]];
    return { ...SIZE, pixels };
  }

  /** Dawn polls without rest while a promise is open. Napping leaves that core to the software driver. */
  async #waitUntilInFlight(most: number): Promise<void> {
    const start = performance.now();
    while (this.#inFlight.length > most) {
      if (this.#inFlight[0].done) this.#inFlight.shift();
      else {
        Atomics.wait(this.#nap, 0, 0, this.#inFlight.length > 1 ? NAP_MILLISECONDS.queued : NAP_MILLISECONDS.last);
        await new Promise((resolve) => setImmediate(resolve));
      }
    }
    this.waitedMilliseconds += performance.now() - start;
  }
}
