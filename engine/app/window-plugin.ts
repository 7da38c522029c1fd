import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { openWindow } from "../gpu/index.ts";
import type { WindowEvent } from "../platform/events.ts";
import { Display } from "../scene/display.ts";

/** How the window starts. */
export interface WindowOptions {
  /** Default: false. */
  fullscreen?: boolean;
  /** Default: true. */
  vsync?: boolean;
}

/** Provides `Display`, with a window unless the app is headless. F11 switches fullscreen. */
export function windowPlugin({ fullscreen, vsync = true }: WindowOptions = {}): Plugin {
  return {
    name: "window",
    options: { fullscreen, vsync },
    build(app) {
      const { title, size, headless, replay } = app.settings;
      const window = headless ? undefined : app.own(openWindow({ title, ...size, fullscreen }));
      const display = { window, size: window?.size ?? size, events: [] as WindowEvent[], vsync };
      app.world.provide(Display, display);
      if (!window) return;
      let reported = display.size;
      const passOn = (event: WindowEvent): boolean => {
        if (event.type === "close") app.quit();
        if (event.type !== "button" || event.button !== "F11") return true;
        // The key is the window's own, so a game cannot see it or be rebound to it.
        if (event.down) window.fullscreen = !window.fullscreen;
        return false;
      };
      const poll = (): void => {
        const polled = window.poll();
        const events = polled.length > 0 ? polled.filter(passOn) : polled;
        if (replay?.mode === "play") return;
        display.events = events;
        // Only news is taken: where the system refused a size that SDL asked for, the frames drawn since know better.
        const { size } = window;
        if (size.width !== reported.width || size.height !== reported.height) display.size = size;
        reported = size;
      };
      app.addSystems(defineSystem("window.poll", "input", poll));
    },
  };
}
