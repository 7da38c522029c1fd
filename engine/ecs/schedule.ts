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

const NO_SYSTEMS: readonly System[] = [];

/** Watches systems run. Times are those of `performance.now`. */
export interface SystemProbe {
  afterSystem?(system: System, start: number, end: number): void;
  /** After the last fixed stage, and the changes of state that it asked for. */
  afterTick?(): void;
}

/** Runs systems, stage by stage. What runs in every frame loops by index, since an iterator would be garbage. */
export class Schedule {
  readonly probes: SystemProbe[] = [];
  /** With this set, a system that throws ends the frame's ticks and not the frame. It may throw the error on. */
  onError: ((system: System, error: unknown) => void) | undefined;
  /** Systems that are left out for now. */
  readonly skipped = new Set<System>();
  #systems: readonly System[] = [];
  #stages = new Map<System["stage"], System[]>();
  #failed = false;

  constructor(private readonly context: SystemContext) {}

  add(...systems: System[]): void {
    this.replace([...this.#systems, ...systems]);
  }

  /** Runs these from now on. If they make no valid schedule, it throws and nothing changes. */
  replace(systems: readonly System[]): void {
    const names = new Set<string>();
    for (const system of systems) {
      if (typeof system?.run !== "function")
        throw new BunsenError(
          `${Bun.inspect(system)}, after "${[...names].at(-1)}", is not a system. Make systems with defineSystem(name, stage, run).`,
        );
      if (names.has(system.name)) throw new BunsenError(`Two systems are both called "${system.name}". Rename one.`);
      names.add(system.name);
    }
    const stages = Map.groupBy(systems, ({ stage }) => stage);
    this.#stages = new Map(stages.entries().map(([stage, members]) => [stage, orderSystems(members)]));
    this.#systems = systems;
    const { world } = this.context;
    for (const { name, stage, span } of systems) {
      if (span) machineOf(world, span.state);
      if (span || stage === "startup") names.delete(name);
    }
    world.events.setReaders(names);
  }

  async runStartup(wanted: (system: System) => boolean = () => true): Promise<void> {
    for (const system of this.#inStage("startup").filter(wanted)) {
      try {
        if (system.when?.(this.context) ?? true) await system.run(this.context);
        this.context.world.flush();
      } catch (error) {
        this.#fail(system, error);
      }
    }
    this.#changeStates();
  }

  runFrame(seconds: number): void {
    const { time, world } = this.context;
    this.#changeStates();
    this.#failed = false;
    time.beginFrame(seconds);
    this.#run("input");
    while (time.tickIsDue && !this.#failed) {
      time.beginTick();
      for (let stage = 0; stage < FIXED_STAGES.length; stage++) this.#run(FIXED_STAGES[stage]);
      for (let probe = 0; probe < this.probes.length; probe++) this.probes[probe].afterTick?.();
    }
    if (this.#failed) time.dropTicks();
    time.endTicks();
    this.#run("update");
    this.#run("postUpdate");
    this.#run("render");
    world.events.prune();
  }

  #run(stage: Stage): void {
    const { events } = this.context.world;
    const systems = this.#inStage(stage);
    for (let index = 0; index < systems.length; index++) {
      events.beginTurn(systems[index].name);
      this.#runSystem(systems[index]);
    }
    events.endTurns();
    this.#changeStates();
  }

  #runSystem(system: System): void {
    const { context, probes, skipped } = this;
    if (skipped.size > 0 && skipped.has(system)) return;
    const start = probes.length > 0 ? performance.now() : 0;
    try {
      if (system.when && !system.when(context)) return;
      if (system.run(context) instanceof Promise)
        throw new BunsenError(`System "${system.name}" is async, which only startup systems may be.`);
      context.world.flush();
    } catch (error) {
      this.#fail(system, error);
    }
    for (let probe = 0; probe < probes.length; probe++) probes[probe].afterSystem?.(system, start, performance.now());
  }

  #fail(system: System, error: unknown): void {
    if (!this.onError) throw error;
    this.onError(system, error);
    this.#failed = true;
  }

  #changeStates(): void {
    changeStates(this.context.world, this.#runTransition);
  }

  readonly #runTransition = (stage: System["stage"], matches: (span: Span) => boolean): void => {
    for (const system of this.#inStage(stage)) if (system.span && matches(system.span)) this.#runSystem(system);
  };

  #inStage(stage: System["stage"]): readonly System[] {
    return this.#stages.get(stage) ?? NO_SYSTEMS;
  }
}
