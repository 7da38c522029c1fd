import { declareResource } from "./definitions.ts";

/** Names a value that a world has one of. */
export interface Resource<Value> {
  /** Unique within a game. */
  readonly name: string;
  /** Makes the value when it is first asked for. */
  readonly create: (() => Value) | undefined;
}

/** A resource, or a class whose one instance a plugin provides, such as `Assets` or `Input`. */
export type ResourceKey<Value> = Resource<Value> | (abstract new (...parameters: never[]) => Value);

/** Declares a resource. Like a component, it is known by its name. */
export function defineResource<Value>(name: string, create?: () => Value): Resource<Value> {
  return declareResource({ name, create });
}
