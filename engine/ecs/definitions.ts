// What live editing needs to know about the calls that declare components, resources, states and systems. Modules make those
// calls as they load, with no app in reach, so like the module registry this belongs to the process.
import type { AnyComponent } from "./component.ts";
import type { Resource } from "./resource.ts";
import type { State } from "./states.ts";
import type { System } from "./system.ts";

/** Hears of what is declared while modules are loaded again. */
export interface Redefinitions {
  /** Returns the one to use. `earlier` is the last that had this name. */
  component(defined: AnyComponent, earlier: AnyComponent | undefined): AnyComponent;
  resource(defined: Resource<unknown>): void;
  state(defined: State): void;
  system(defined: System): void;
}

/** An error's stack is put into words only when it is read, so keeping one costs little. */
const origins = new WeakMap<object, Error>();
const latestComponents = new Map<string, AnyComponent>();
let listener: Redefinitions | undefined;

export function listenToDefinitions(redefinitions: Redefinitions): Disposable {
  listener = redefinitions;
  return {
    [Symbol.dispose]() {
      listener = undefined;
    },
  };
}

/** The stack of the call that declared a component or a system. */
export function originOf(definition: AnyComponent | System): Error | undefined {
  return origins.get(definition);
}

export function declareComponent<Defined extends AnyComponent>(defined: Defined): Defined {
  const component = listener?.component(defined, latestComponents.get(defined.name)) ?? defined;
  latestComponents.set(defined.name, component);
  origins.set(component, new Error());
  return component as Defined;
}

export function declareResource<Value>(resource: Resource<Value>): Resource<Value> {
  listener?.resource(resource);
  return resource;
}

export function declareState<Defined extends State>(state: Defined): Defined {
  listener?.state(state);
  return state;
}

export function declareSystem(system: System): System {
  origins.set(system, new Error());
  listener?.system(system);
  return system;
}
