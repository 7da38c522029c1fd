import { animationPlugin } from "../animation/plugin.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { timingPlugin } from "../ecs/timing-plugin.ts";
import { cameraControlsPlugin } from "../input/camera-controls.ts";
import { inputPlugin } from "../input/plugin.ts";
import type { DeviceOptions, PainterSetup } from "../render/canvas.ts";
import { particlesPlugin } from "../render/particles-plugin.ts";
import { type RenderOptions, renderPlugin, sketchPlugin } from "../render/plugin.ts";
import { spritesPlugin } from "../render/sprites-plugin.ts";
import { assetsPlugin, scenePlugin } from "../scene/plugin.ts";
import { type WindowOptions, windowPlugin } from "./window-plugin.ts";

/** Options for the default plugins. */
export interface DefaultsOptions {
  /** For `windowPlugin`. */
  window?: WindowOptions;
  /** `false` leaves the renderer out. A headless app then needs no Vulkan. */
  render?: RenderOptions | false;
}

/** The plugins that most games need: window, input, assets, scene, timing, animation, camera controls and renderer. */
export function defaults({ window, render }: DefaultsOptions = {}): Plugin[] {
  return [
    windowPlugin(window),
    inputPlugin(),
    assetsPlugin(),
    scenePlugin(),
    timingPlugin(),
    animationPlugin(),
    cameraControlsPlugin(),
    spritesPlugin(),
    particlesPlugin(),
    ...(render === false ? [] : [renderPlugin(render)]),
  ];
}

/** A window, and your own drawing with `bunsen/gpu` in place of the renderer. Flags, screenshots and the report still work. */
export function sketch(setup: PainterSetup, options: DeviceOptions & { window?: WindowOptions } = {}): Plugin[] {
  const { window, ...device } = options;
  return [windowPlugin(window), sketchPlugin(setup, device)];
}
