import { BunsenError } from "../../base/errors.ts";
import type { Plugin, PluginHost } from "../../ecs/plugin.ts";
import { HASH_SCHEME } from "../../ecs/state-hash.ts";
import { Display } from "../../scene/display.ts";
import type { RunningApp } from "../running-app.ts";
import { differences, digestOf } from "./digests.ts";
import { finishLoadsBetweenFrames } from "./lockstep.ts";
import type { Recording } from "./recording.ts";

/** What `--replay` does. A step throws at the first tick whose state is not the recorded one. */
export function playerPlugin(app: RunningApp, path: string, recording: Recording): Plugin {
  const { frames, parts, error, reloaded } = recording;
  const compares = recording.hashScheme === HASH_SCHEME;
  const digests = compares ? recording.digests : [];
  const { time, world } = app;

  function build(host: PluginHost): void {
    const { log } = host;
    if (!compares)
      log.warn(`${path} was hashed by another version of the engine, so it is played without comparing the state.`);
    if (reloaded.length > 0)
      log.warn(`${path} may not match: the run reloaded its ${reloaded.join(" and ")} while it was recorded.`);
    if (error) log.info(`${path} records an error in frame ${error.frame}: ${error.message}`);

    const display = world.hasResource(Display) ? world.resource(Display) : undefined;
    let { size } = recording;
    if (display) display.size = size;
    let concluded = false;

    function differ(tick: number, how: string): never {
      concluded = true;
      throw new BunsenError(`The replay differs from ${path} at tick ${tick} (frame ${time.frame})${how}.`);
    }

    function beforeFrame(): void {
      const frame = frames[time.frame];
      size = frame?.size ?? size;
      // Every time, as the renderer sets the size to that of what it really draws.
      if (display) Object.assign(display, { size, events: frame?.events ?? [] });
    }

    function afterTick(): void {
      if (concluded || time.tick > digests.length) return;
      const names = differences(digestOf(app, parts), digests[time.tick - 1], parts);
      if (names) differ(time.tick, names.length > 0 ? `, in ${names.join(", ")}` : "");
    }

    function afterFrame(): void {
      if (time.frame < frames.length || concluded) return;
      host.quit();
      if (time.tick < digests.length) differ(time.tick + 1, ": that tick was recorded, and never ran");
      if (compares && !error && frames.length > 0 && time.tick > digests.length)
        differ(digests.length + 1, ": that tick ran, and was not recorded");
      concluded = true;
      log.info(compares ? `The replay matched ${path} in all ${digests.length} ticks.` : "The replay has ended.");
      if (error) log.info("No system threw the recorded error this time.");
    }

    function stopEarly(): void {
      if (concluded) return;
      const matched = compares ? `, having matched for ${Math.min(time.tick, digests.length)} ticks` : "";
      log.info(`The replay stopped in frame ${time.frame} of ${frames.length}${matched}.`);
    }

    app.scriptedSeconds = () => frames[time.frame]?.seconds;
    finishLoadsBetweenFrames(host);
    host.own(app.watch({ beforeFrame, afterTick, afterFrame }));
    host.own({ [Symbol.dispose]: stopEarly });
  }

  return { name: "replay", build };
}
