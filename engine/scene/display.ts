import { defineResource } from "../ecs/resource.ts";
import type { WindowEvent } from "../platform/events.ts";
import type { Window } from "../platform/window.ts";

/** Where the game is shown. */
export interface Display {
  /** Undefined when headless. */
  readonly window: Window | undefined;
  /** In pixels. Whatever draws the frames corrects it to their real size. */
  size: { width: number; height: number };
  /** What has happened to the window since the last frame. */
  readonly events: readonly WindowEvent[];
  /** Whether frames wait for the screen's refresh. */
  vsync: boolean;
}

/** Provided by the window plugin, also when headless. */
export const Display = defineResource<Display>("Display");
