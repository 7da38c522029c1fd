import { BunsenError } from "../base/errors.ts";
import { changeStates, machineOf, type Span } from "./states.ts";
import { FIXED_STAGES, type Stage, type System, type SystemContext } from "./system.ts";

/** The order that `before` and `after` call for, and otherwise the one given. */
export function orderSystems(systems: readonly System[]): System[] {
  const ordered = new Set<System>();
  const visit = (system: System, path: readonly System[]): void => {
    if (path.includes(system)) {
      const circle = [...path.slice(path.indexOf(system)), system].map(({ name }) => name).join(", which follows ");
      throw new BunsenError(`These systems wait for each other: ${circle}.`);
    }
    if (ordered.has(system)) return;
    const earlier = systems.filter(
      (other) => system.after?.includes(other.name) || other.before?.includes(system.name),
    );
    for (const other of earlier) visit(other, [...path, system]);
    ordered.add(system);
  };
  for (const system of systems.toSorted((a, b) => Number(a.last ?? false) - Number(b.last ?? false))) {
    const stranger = [...(system.before ?? []), ...(system.after ?? [])].find(
      (name) => !systems.some((other) => other.name === name),
    );
    if (stranger)
      throw new BunsenError(
        `System "${system.name}" is ordered against "${stranger}", which is not in ${system.stage}.`,
      );
    visit(system, []);
  }
  return [...ordered];
}

/** Watches systems run. Times are those of `performance.now`. */
export interface SystemProbe {
  afterSystem?(system: System, start: number, end: number): void;
  /** After the last fixed stage, and the changes of state that it asked for. */
  afterTick?(): void;
}

/** Runs systems, stage by stage. */
export class Schedule {
  readonly probes: SystemProbe[] = [];
  readonly #systems = new Map<string, System>();
  readonly #ordered = new Map<System["stage"], System[]>();

  constructor(private readonly context: SystemContext) {}

  add(...systems: System[]): void {
    for (const system of systems) {
      if (typeof system?.run !== "function") throw new TypeError("Make systems with defineSystem(name, stage, run).");
      if (this.#systems.has(system.name))
        throw new BunsenError(`Two systems are both called "${system.name}". Rename one.`);
      this.#systems.set(system.name, system);
      this.#ordered.delete(system.stage);
      if (system.span) machineOf(this.context.world, system.span.state);
      else if (system.stage !== "startup") this.context.world.events.addReader(system.name);
    }
  }

  async runStartup(): Promise<void> {
    for (const system of this.#inStage("startup")) {
      if (system.when?.(this.context) ?? true) await system.run(this.context);
      this.context.world.flush();
    }
    this.#changeStates();
  }

  runFrame(seconds: number): void {
    const { time, world } = this.context;
    this.#changeStates();
    time.beginFrame(seconds);
    this.#run("input");
    while (time.tickIsDue) {
      time.beginTick();
      for (const stage of FIXED_STAGES) this.#run(stage);
      for (const probe of this.probes) probe.afterTick?.();
    }
    time.endTicks();
    this.#run("update");
    this.#run("postUpdate");
    this.#run("render");
    world.events.prune();
  }

  #run(stage: Stage): void {
    const { events } = this.context.world;
    for (const system of this.#inStage(stage)) {
      events.beginTurn(system.name);
      this.#runSystem(system);
    }
    events.endTurns();
    this.#changeStates();
  }

  #runSystem(system: System): void {
    const { context } = this;
    if (system.when && !system.when(context)) return;
    const start = this.probes.length > 0 ? performance.now() : 0;
    if (system.run(context) instanceof Promise)
      throw new BunsenError(`System "${system.name}" is async, which only startup systems may be.`);
    context.world.flush();
    for (const probe of this.probes) probe.afterSystem?.(system, start, performance.now());
  }

  #changeStates(): void {
    changeStates(this.context.world, this.#runTransition);
  }

  readonly #runTransition = (stage: System["stage"], matches: (span: Span) => boolean): void => {
    for (const system of this.#inStage(stage)) if (system.span && matches(system.span)) this.#runSystem(system);
  };

  #inStage(stage: System["stage"]): System[] {
    let systems = this.#ordered.get(stage);
    if (!systems) {
      systems = orderSystems([...this.#systems.values()].filter((system) => system.stage === stage));
      this.#ordered.set(stage, systems);
    }
    return systems;
  }
}
