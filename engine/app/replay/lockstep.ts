import { Assets } from "../../assets/assets.ts";
import type { PluginHost } from "../../ecs/plugin.ts";

/** Makes whatever a frame began to load, or to await, end before the next one, however fast the machine is. */
export function finishLoadsBetweenFrames(host: PluginHost): void {
  const assets = host.world.hasResource(Assets) ? host.world.resource(Assets) : undefined;
  host.beforeFrame(async () => {
    await new Promise(setImmediate);
    await assets?.settled();
  });
}
