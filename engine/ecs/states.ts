import { BunsenError } from "../base/errors.ts";
import { type AnyComponent, defineComponent } from "./component.ts";
import { declareState } from "./definitions.ts";
import { defineResource } from "./resource.ts";
import type { SystemContext, Transition } from "./system.ts";
import type { World } from "./world.ts";

/** One of a few named modes that a game is in, such as its screen. Each world has its own value. */
export interface State<Value extends string = string> {
  /** Unique within a game. */
  readonly name: string;
  /** All that it can be. It starts at the first. */
  readonly values: readonly Value[];
  /** Its value in this world. */
  get(world: World): Value;
  /** Takes effect when the running stage ends, even in a pause. Asking for the current value changes nothing. */
  set(world: World, value: Value): void;
  /** Leaves the current value and enters it again, as for "try again". */
  restart(world: World): void;
  /** For a system's `when`. */
  is(...values: Value[]): (context: SystemContext) => boolean;
  /** In place of a stage: the system runs when the state comes to one of these values from any other, or starts there. */
  enter(...values: Value[]): Transition;
  /** In place of a stage: the system runs when the state goes from one of these values to any other. */
  exit(...values: Value[]): Transition;
  /** A tag. Its entities are despawned when the state changes to none of these values. */
  during(...values: Value[]): AnyComponent;
}

/** Some of a state's values, taken as one. */
export interface Span {
  readonly state: State;
  readonly values: readonly string[];
}

interface Machine {
  readonly initial: string;
  current: string;
  entered: boolean;
  request?: { value: string; restart: boolean };
}

type RunTransition = (stage: Transition["stage"], matches: (span: Span) => boolean) => void;

const Machines = defineResource("States", () => new Map<string, Machine>());
/** Whether any machine may have a change to make. This is asked after every stage, and is nearly always false. */
const Unsettled = defineResource("States.unsettled", () => ({ value: false }));
const MOST_CHANGES_IN_A_ROW = 100;

/** Declares a state, which starts at the first of its values. Like a component, it is known by its name. */
export function defineState<const Value extends string>(name: string, values: readonly Value[]): State<Value> {
  if (!Array.isArray(values) || values.length === 0 || values.some((value) => typeof value !== "string"))
    throw new TypeError('A state needs a name and a list of values: defineState("Screen", ["title", "playing"]).');
  const span = (given: readonly Value[]): Span => {
    if (given.length > 0 && given.every((value) => values.includes(value))) return { state, values: given };
    throw new TypeError(`${name} takes any of ${values.join(", ")}, not ${Bun.inspect(given)}.`);
  };
  const machine = (world: World): Machine => {
    if (!world?.resource) throw new TypeError(`Give the world first, as in ${name}.set(world, "${values[0]}").`);
    return machineOf(world, state);
  };
  const request = (world: World, value: Value, restart: boolean): void => {
    machine(world).request = { value: span([value]).values[0], restart };
    world.resource(Unsettled).value = true;
  };
  const tags = new Map<string, AnyComponent>();
  const state: State<Value> = {
    name,
    values,
    get: (world) => machine(world).current as Value,
    set: (world, value) => request(world, value, false),
    restart: (world) => request(world, state.get(world), true),
    is(...given) {
      const { values } = span(given);
      return ({ world }) => values.includes(state.get(world));
    },
    enter: (...given) => ({ stage: "enter", span: span(given) }),
    exit: (...given) => ({ stage: "exit", span: span(given) }),
    during: (...given) =>
      tags.getOrInsertComputed(`${name}:${given.toSorted().join("|")}`, (key) =>
        Object.assign(defineComponent(key), { span: span(given) }),
      ),
  };
  return declareState(state);
}

/** Makes a state known to the world, so that its first value is entered. */
export function machineOf(world: World, { name, values }: State): Machine {
  const machines = world.resource(Machines);
  const known = machines.get(name);
  if (known) return known;
  world.resource(Unsettled).value = true;
  return machines.getOrInsert(name, { initial: values[0], current: values[0], entered: false });
}

/** Carries out the changes that were asked for, and those that they lead to. `run` runs the systems whose span matches. */
export function changeStates(world: World, run: RunTransition): void {
  const unsettled = world.resource(Unsettled);
  if (!unsettled.value) return;
  settle(world, run);
  unsettled.value = false;
}

function settle(world: World, run: RunTransition): void {
  const machines = world.resource(Machines);
  for (let changes = 0; ; changes++) {
    const name = firstToChange(machines);
    if (name === undefined) return;
    if (changes === MOST_CHANGES_IN_A_ROW + machines.size)
      throw new BunsenError(`${name} never settles: its enter or exit systems keep changing it.`);
    const machine = machines.get(name) as Machine;
    const { value: to = machine.current, restart = false } = machine.request ?? {};
    const from = machine.entered ? machine.current : undefined;
    machine.request = undefined;
    machine.entered = true;
    if (from === to && !restart) continue;

    const holds = ({ state, values }: Span, value: string | undefined): boolean =>
      state.name === name && values.includes(value as string);
    run("exit", (span) => holds(span, from) && (restart || !holds(span, to)));
    const changed = restart || to !== machine.current;
    for (const tag of world.components() as (AnyComponent & { span?: Span })[]) {
      if (!changed || tag.span?.state.name !== name || (holds(tag.span, to) && !restart)) continue;
      for (const entity of world.query(tag)) world.despawn(entity);
    }
    world.flush();
    machine.current = to;
    run("enter", (span) => holds(span, to) && (restart || !holds(span, from)));
  }
}

function firstToChange(machines: Map<string, Machine>): string | undefined {
  for (const [name, { request, entered }] of machines) if (request || !entered) return name;
}

/** For the state hash. One at its first value is left out, as the world may not have met it yet. */
export function describeStates(world: World): string {
  return [...world.resource(Machines)]
    .flatMap(([name, { initial, current }]) => (current === initial ? [] : `${name}=${current};`))
    .sort()
    .join("");
}
