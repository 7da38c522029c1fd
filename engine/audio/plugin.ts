import { join } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import type { Plugin, PluginHost } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { Mixer } from "../platform/mixer.ts";
import { Audio } from "./audio.ts";

/** What `audioPlugin` takes. */
export interface AudioOptions {
  /** The game's own volume groups, beside "master", "music" and "effects". */
  groups?: readonly string[];
  /** How many sounds can be heard at once, from 2 to 256. Default: 32. */
  channels?: number;
}

/** Provides `Audio`. With no device or no SDL2_mixer, the game runs silent after one warning. */
export function audioPlugin(options: AudioOptions = {}): Plugin {
  checkOptions("audioPlugin", options, ["groups", "channels"]);
  const { groups = [], channels = 32 } = options;
  if (!Array.isArray(groups)) throw new TypeError("audioPlugin's groups are a list of names.");
  if (!(Number.isInteger(channels) && channels >= 2 && channels <= 256))
    throw new RangeError(`audioPlugin takes 2 to 256 channels, not ${channels}.`);
  return {
    name: "audio",
    options,
    build(app) {
      const audio = new Audio(app.world, join(app.settings.root, "assets"), groups, openMixer(app, channels));
      app.world.provide(Audio, app.own(audio));
      app.addSystems(
        defineSystem("audio.update", "postUpdate", ({ time }) => audio.update(time.realDelta), { last: true }),
      );
    },
  };
}

function openMixer({ settings, log }: PluginHost, channels: number): Mixer | undefined {
  if (settings.headless && !process.env.SDL_AUDIODRIVER) return undefined;
  try {
    return new Mixer(channels);
  } catch (error) {
    if (!(error instanceof BunsenError)) throw error;
    log.warn(`The game runs without sound. ${error.message}`);
    return undefined;
  }
}
