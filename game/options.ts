import { Audio, type Button, Display, defineSettings, defineSystem } from "bunsen";

export const Options = defineSettings("options", {
  music: 0.7,
  effects: 0.6,
  shake: true,
  fullscreen: false,
  /** Only those that the player has changed. */
  bindings: {} as Record<string, Button[]>,
});

export const applyOptions = defineSystem("applyOptions", "update", ({ world }) => {
  const options = Options.get(world);
  for (const group of ["music", "effects"] as const)
    world.resource(Audio).setVolume(group, Math.min(Math.max(options[group], 0), 1));
});

export const restoreFullscreen = defineSystem("restoreFullscreen", "startup", ({ world }) => {
  const { window } = world.resource(Display);
  if (window && Options.get(world).fullscreen) window.fullscreen = true;
});
