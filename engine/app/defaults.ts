import type { Plugin } from "../ecs/plugin.ts";
import { inputPlugin } from "../input/plugin.ts";
import type { DeviceOptions } from "../render/canvas.ts";
import { renderPlugin } from "../render/plugin.ts";
import { assetsPlugin, scenePlugin } from "../scene/plugin.ts";
import { type WindowOptions, windowPlugin } from "./window-plugin.ts";

/** Options for the default plugins. */
export interface DefaultsOptions {
  window?: WindowOptions;
  /** `false` leaves the renderer out. A headless app then needs no Vulkan. */
  render?: DeviceOptions | false;
}

/** The plugins that most games need: window, input, assets, scene and renderer. */
export function defaults({ window, render }: DefaultsOptions = {}): Plugin[] {
  return [
    windowPlugin(window),
    inputPlugin(),
    assetsPlugin(),
    scenePlugin(),
    ...(render === false ? [] : [renderPlugin(render)]),
  ];
}
