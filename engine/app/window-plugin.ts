import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { openWindow } from "../gpu/index.ts";
import type { WindowEvent } from "../platform/events.ts";
import { Display } from "../scene/display.ts";

/** How the window starts. */
export interface WindowOptions {
  fullscreen?: boolean;
  /** Default: true. */
  vsync?: boolean;
}

/** Provides `Display`, with a window unless the app is headless. F11 switches fullscreen. */
export function windowPlugin({ fullscreen, vsync = true }: WindowOptions = {}): Plugin {
  return {
    name: "window",
    build(app) {
      const { title, size, headless } = app.settings;
      const window = headless ? undefined : app.own(openWindow({ title, ...size, fullscreen }));
      const display = { window, size: window?.size ?? size, events: [] as WindowEvent[], vsync };
      app.world.provide(Display, display);
      if (!window) return;
      const poll = (): void => {
        display.events = window.poll();
        display.size = window.size;
        for (const event of display.events) {
          if (event.type === "close") app.quit();
          if (event.type === "button" && event.down && event.button === "F11") window.fullscreen = !window.fullscreen;
        }
      };
      app.addSystems(defineSystem("window.poll", "input", poll));
    },
  };
}
