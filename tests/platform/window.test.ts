import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { join } from "node:path";
import type { WindowEvent } from "../../engine/platform/events.ts";
import { type Display, environmentWithoutDisplay, startDisplay } from "../support/display.ts";
import { folderWith } from "../support/files.ts";
import { until } from "../support/until.ts";
import type { Scope } from "./window-host.ts";

/** A process of its own for SDL, which reads the environment only once. */
function startHost(env: NodeJS.ProcessEnv) {
  let reply = Promise.withResolvers<unknown>();
  const child = Bun.spawn([process.execPath, join(import.meta.dir, "window-host.ts")], {
    env,
    stderr: "pipe",
    ipc: ({ value, error }) => (error ? reply.reject(new Error(error)) : reply.resolve(value)),
  });
  child.exited.then((code) => reply.reject(new Error(`The host ended with code ${code}.`)));

  /** Runs `action` in the host, so it can use nothing from this file. */
  function run(action: ((scope: Scope) => unknown) | string): Promise<unknown> {
    reply = Promise.withResolvers();
    child.send(String(action));
    return reply.promise;
  }

  /** Polls a window until it has given `count` events of a type. */
  async function events(type: WindowEvent["type"], count: number, window = 0): Promise<WindowEvent[]> {
    const found: WindowEvent[] = [];
    await until(`${count} ${type} events`, async () => {
      const polled = (await run(`({ windows }) => windows[${window}].poll()`)) as WindowEvent[];
      return found.push(...polled.filter((event) => event.type === type)) >= count;
    });
    return found;
  }

  async function stop(): Promise<void> {
    child.kill("SIGKILL");
    await child.exited;
  }

  return { child, run, events, stop, [Symbol.asyncDispose]: stop };
}

function presses(...buttons: string[]) {
  return buttons.flatMap((button) => [true, false].map((down) => ({ type: "button", button, down })));
}

describe.skipIf(process.platform !== "linux")("on a display", () => {
  let display: Display;
  beforeAll(async () => {
    display = await startDisplay({ width: 800, height: 600 });
  });
  afterAll(() => display[Symbol.asyncDispose]());

  async function openWindow() {
    const host = startHost(display.env);
    await host.run(({ open }) => void open());
    return { ...host, id: await display.findWindow("^First$") };
  }

  test("a window opens at its size and names the extensions that it needs", async () => {
    await using host = await openWindow();
    const facts = await host.run(({ windows: [{ driver, size, visible, fullscreen, instanceExtensions }] }) => {
      return { driver, size, visible, fullscreen, instanceExtensions };
    });
    expect(facts).toEqual({
      driver: "x11",
      size: { width: 320, height: 200 },
      visible: true,
      fullscreen: false,
      instanceExtensions: ["VK_KHR_surface", expect.stringMatching(/^VK_KHR_(xlib|xcb)_surface$/)],
    });
  });

  test("keys are named by position", async () => {
    await using host = await openWindow();
    await display.xdotool("key", "w", "space", "Up", "Shift_L", "1", "F11", "KP_Enter", "Escape");
    const names = ["KeyW", "Space", "ArrowUp", "ShiftLeft", "Digit1", "F11", "NumpadEnter", "Escape"];
    expect(await host.events("button", 16)).toEqual(presses(...names));
  });

  test("the mouse reports its buttons, its position from the top left, and its wheel", async () => {
    await using host = await openWindow();
    await display.xdotool("mousemove", "--window", host.id, 10, 20, ...[1, 2, 3, 8, 9].flatMap((n) => ["click", n]));
    const names = ["MouseLeft", "MouseMiddle", "MouseRight", "MouseBack", "MouseForward"];
    expect(await host.events("button", 10)).toEqual(presses(...names));

    await display.xdotool("mousemove", "--window", host.id, 40, 15);
    expect(await host.events("pointer", 1)).toEqual([{ type: "pointer", x: 40, y: 15, deltaX: 30, deltaY: -5 }]);

    const [up, down] = [4, 5];
    await display.xdotool("click", up, "click", down);
    expect(await host.events("wheel", 2)).toEqual([-1, 1].map((deltaY) => ({ type: "wheel", deltaX: 0, deltaY })));
  });

  test("a dropped file gives its path, dropped text gives nothing, and SDL's strings are freed", async () => {
    await using host = await openWindow();
    const result = await host.run(async ({ windows: [window], load }) => {
      const { EVENT, EVENT_SIZE, SDL } = await load("../../engine/platform/sdl-abi.ts");
      const { symbols } = (await load("bun:ffi")).dlopen("libSDL2-2.0.so.0", {
        SDL_strdup: { args: ["cstring"], returns: "u64" },
        SDL_PushEvent: { args: ["ptr"], returns: "i32" },
        SDL_GetNumAllocations: { args: [], returns: "i32" },
      });
      const drop = (type, text) => {
        const event = Buffer.alloc(EVENT_SIZE);
        event.writeUInt32LE(type, EVENT.type);
        event.writeBigUInt64LE(symbols.SDL_strdup(text), EVENT.drop.file);
        symbols.SDL_PushEvent(event);
        return window.poll().filter((each) => each.type === "drop");
      };
      const events = [...drop(SDL.DROPFILE, "/models/a tríangle ❤.glb"), ...drop(SDL.DROPTEXT, "words")];
      const before = symbols.SDL_GetNumAllocations();
      for (let round = 0; round < 100; round++) for (const type of [SDL.DROPFILE, SDL.DROPTEXT]) drop(type, "x");
      return { events, kept: symbols.SDL_GetNumAllocations() - before };
    });
    expect(result.events).toEqual([{ type: "drop", path: "/models/a tríangle ❤.glb" }]);
    // SDL's queue may have grown by a few entries.
    expect(result.kept).toBeLessThan(50);
  });

  test("the size follows a resize, and an unmapped window is not visible", async () => {
    await using host = await openWindow();
    const state = () =>
      host.run(({ windows: [window] }) => window.poll() && { ...window.size, visible: window.visible });
    const reaches = (wanted: object) => until(Bun.inspect(wanted), async () => Bun.deepEquals(await state(), wanted));
    await display.xdotool("windowsize", host.id, 500, 123);
    await reaches({ width: 500, height: 123, visible: true });
    await display.xdotool("windowunmap", host.id);
    await reaches({ width: 500, height: 123, visible: false });
  });

  test("the title can change, to any language", async () => {
    await using host = await openWindow();
    await host.run(({ windows }) => (windows[0].title = "Último 光 120"));
    expect(await host.run(({ windows }) => windows[0].title)).toBe("Último 光 120");
    await until("the title", async () => (await display.xdotool("getwindowname", host.id)) === "Último 光 120");
  });

  test("fullscreen turns on and off", async () => {
    await using host = await openWindow();
    const states = await host.run(({ windows: [window] }) =>
      [true, false].map((fullscreen) => Object.assign(window, { fullscreen }).fullscreen),
    );
    expect(states).toEqual([true, false]);
  });

  test("two windows each get their own events, and one outlives the other", async () => {
    await using host = await openWindow();
    await display.xdotool("key", "a");
    expect(await host.events("button", 2)).toEqual(presses("KeyA"));
    await host.run(({ open }) => void open({ title: "Second" }));
    await display.findWindow("^Second$");
    expect(await host.events("focus", 1)).toEqual([{ type: "focus", focused: false }]);
    await display.xdotool("key", "b");
    expect(await host.run(({ windows }) => windows[0].poll())).not.toContainEqual(presses("KeyB")[0]);
    expect(await host.events("button", 2, 1)).toEqual(presses("KeyB"));

    await host.run(({ windows }) => windows[0][Symbol.dispose]());
    await display.xdotool("key", "c");
    expect(await host.events("button", 2, 1)).toEqual(presses("KeyC"));
    await expect(host.run(({ windows }) => windows[0].size)).rejects.toThrow("after it was disposed");
  });

  test("the last window to close shuts SDL down, as does a failure to open, and SDL starts again", async () => {
    await using host = await openWindow();
    const running = () =>
      host.run(async ({ load }) => (await load("../../engine/platform/sdl.ts")).loadSdl().SDL_WasInit(0) !== 0);
    expect(await running()).toBe(true);
    await host.run(({ windows }) => windows[0][Symbol.dispose]());
    expect(await running()).toBe(false);
    await expect(host.run(({ open }) => open({ vulkanLibrary: "absent.so" }))).rejects.toThrow("Cannot use absent.so");
    expect(await running()).toBe(false);
    expect(await host.run(({ open }) => open().visible)).toBe(true);
  });

  test("a surface is made on a raw instance", async () => {
    await using host = await openWindow();
    const made = await host.run(async ({ windows: [window], load }) => {
      const { dlopen, ptr } = await load("bun:ffi");
      const signature = { vkCreateInstance: { args: ["ptr", "ptr", "ptr"], returns: "i32" } };
      const names = window.instanceExtensions.map((name) => Buffer.from(`${name}\0`));
      const list = BigUint64Array.from(names, (name) => BigInt(ptr(name)));
      // VkInstanceCreateInfo as eight words: sType comes first, and the extensions last.
      const info = BigUint64Array.from([1, 0, 0, 0, 0, 0, names.length, ptr(list)], BigInt);
      const instance = new BigUint64Array(1);
      dlopen("libvulkan.so.1", signature).symbols.vkCreateInstance(info, null, instance);
      return window.createSurface(instance[0]) > 0n;
    });
    expect(made).toBe(true);
  });

  test.each(["SIGINT", "SIGTERM"] as const)("SDL does not swallow %s", async (signal) => {
    await using host = await openWindow();
    host.child.kill(signal);
    await host.child.exited;
    expect(host.child.signalCode).toBe(signal);
  });
});

describe.skipIf(process.platform !== "linux")("with no display", () => {
  test.each([
    ["nothing is set", {}],
    ["DISPLAY leads nowhere", { DISPLAY: join(folderWith(), "gone") }],
    ["no compositor is running", { XDG_RUNTIME_DIR: folderWith() }],
    ["the dummy driver is asked for", { SDL_VIDEODRIVER: "dummy" }],
  ])("opening a window throws NoDisplayError and prints nothing when %s", async (_, variables) => {
    await using host = startHost({ ...environmentWithoutDisplay(), ...variables });
    await expect(host.run(({ open }) => open())).rejects.toThrow(/^NoDisplayError: /);
    await host.stop();
    expect(await host.child.stderr.text()).toBe("");
  });

  test("SDL2 is loaded only when a window opens, and its absence says what to install", async () => {
    await using host = startHost({ ...environmentWithoutDisplay(), BUNSEN_SDL2: "absent.so" });
    await expect(host.run(({ open }) => open())).rejects.toThrow(/^BunsenError: Cannot load SDL2.*\nTo install it/);
  });
});

test("a Worker cannot open a window", async () => {
  const folder = folderWith({
    "worker.ts": `
      import { Window } from ${JSON.stringify(import.meta.resolve("../../engine/platform/window.ts"))};
      try { new Window({}); } catch (error) { postMessage(error.message); }`,
  });
  const worker = new Worker(join(folder, "worker.ts"));
  const { data } = await new Promise<MessageEvent>((resolve) => worker.addEventListener("message", resolve));
  worker.terminate();
  expect(data).toContain("main thread");
});
