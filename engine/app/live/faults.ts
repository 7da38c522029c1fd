import type { System } from "../../ecs/system.ts";
import { VulkanError } from "../../vulkan/errors.ts";
import type { RunningApp } from "../running-app.ts";
import { describeFault, gameFileOf } from "./game-code.ts";

/** Keeps an app open when its systems throw. The game stands still, and its window goes on being drawn. */
export class SystemFaults {
  readonly #broken = new Set<System>();

  /** An error is thrown on unless `isWatched` says that somebody is there to mend it. */
  constructor(
    private readonly app: RunningApp,
    isWatched: () => boolean,
  ) {
    app.schedule.onError = (system, error) => {
      // No edit brings back a device.
      const isDriver = error instanceof VulkanError || (error as Error)?.cause instanceof VulkanError;
      if (isDriver || !isWatched()) throw error;
      this.#add(system, error);
    };
  }

  /** Gives every system another try. */
  clear(): void {
    const { app } = this;
    for (const system of this.#broken) {
      app.problems.clear(system);
      // Nothing else would run it again, and the state lacks whatever it was to set up.
      const { state, values } = (system.stage === "enter" && system.span) || {};
      if (state && values?.includes(state.get(app.world))) state.restart(app.world);
    }
    this.#broken.clear();
    app.schedule.skipped.clear();
    app.faulted = false;
  }

  #add(system: System, error: unknown): void {
    const { app } = this;
    if (this.#broken.has(system)) return;
    this.#broken.add(system);
    // Running the game's system again would repeat what it did before it threw. The engine's keep the window alive.
    if (gameFileOf(system)) app.schedule.skipped.add(system);
    app.faulted = true;
    const next = `The game is paused in system "${system.name}". Save a fix to go on.`;
    app.problems.report(system, `${describeFault(error, system)}\n${next}`);
    for (const probe of app.probes) probe.afterFault?.(error);
  }
}
