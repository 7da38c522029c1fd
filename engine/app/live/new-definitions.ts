import type { AnyComponent } from "../../ecs/component.ts";
import type { Redefinitions } from "../../ecs/definitions.ts";
import type { Resource } from "../../ecs/resource.ts";
import type { State } from "../../ecs/states.ts";
import type { System } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { gameFileOf } from "./game-code.ts";

/** What the modules of one reload declare. Unless it is applied, disposing it takes their changes back. */
export class NewDefinitions implements Redefinitions, Disposable {
  readonly systems = new Map<string, System>();
  readonly #states: State[] = [];
  readonly #resources: Resource<unknown>[] = [];
  /** Each component of this reload, with what it was before. */
  readonly #components = new Map<AnyComponent, Pick<AnyComponent, "schema" | "requires">>();

  /** `isReplaced` tells whether a file's old code is on its way out. */
  constructor(private readonly isReplaced: (file: string) => boolean) {}

  /** A component stays the same object, since bitecs, queries and plugins know it by that. */
  component(defined: AnyComponent, earlier: AnyComponent | undefined): AnyComponent {
    const file = earlier && !this.#components.has(earlier) ? gameFileOf(earlier) : undefined;
    const component = earlier && file && this.isReplaced(file) ? earlier : defined;
    this.#components.set(component, { schema: component.schema, requires: component.requires });
    return Object.assign(component, { schema: defined.schema, requires: defined.requires });
  }

  resource(defined: Resource<unknown>): void {
    this.#resources.push(defined);
  }

  state(defined: State): void {
    this.#states.push(defined);
  }

  system(defined: System): void {
    this.systems.set(defined.name, defined);
  }

  /** Gives the world's components and resources the fields that they have gained, and its states values that exist. */
  apply(world: World, warn: (message: string) => void): void {
    const components = [...this.#components.keys()];
    this.#components.clear();
    for (const component of components) world.refit(component);
    for (const resource of this.#resources) {
      const value = resource.create && world.hasResource(resource) ? world.resource(resource) : undefined;
      if (isPlain(value)) fillIn(value, resource.create?.());
    }
    for (const state of this.#states) {
      if (state.values.includes(state.get(world))) continue;
      warn(`${state.name} no longer has the value "${state.get(world)}", so it goes back to "${state.values[0]}".`);
      state.set(world, state.values[0]);
    }
  }

  [Symbol.dispose](): void {
    for (const [component, before] of this.#components) Object.assign(component, before);
  }
}

const isPlain = (value: unknown): value is Record<string, unknown> => value?.constructor === Object;

function fillIn(value: unknown, fresh: unknown): void {
  if (value === fresh || !isPlain(value) || !isPlain(fresh)) return;
  for (const key in fresh) {
    if (key in value) fillIn(value[key], fresh[key]);
    else value[key] = fresh[key];
  }
}
