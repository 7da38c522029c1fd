import { BunsenError } from "../base/errors.ts";

/** A positive integer, so that it fits in a Uint32Array, where 0 stands for none. */
type Handle<Kind extends string> = number & { readonly __handle: Kind };

/** Names a mesh in the `Assets` that gave it out. */
export type MeshHandle = Handle<"mesh">;
/** Names a material in the `Assets` that gave it out. */
export type MaterialHandle = Handle<"material">;
/** Names a texture in the `Assets` that gave it out. */
export type TextureHandle = Handle<"texture">;

/** The assets of one kind, numbered from 1. */
export class HandleTable<Kind extends string, Item> {
  readonly #items: Item[] = [];

  constructor(private readonly kind: Kind) {}

  get size(): number {
    return this.#items.length;
  }

  add(item: Item): Handle<Kind> {
    return this.#items.push(item) as Handle<Kind>;
  }

  get(handle: Handle<Kind>): Item {
    const item = typeof handle === "number" ? this.#items[handle - 1] : undefined;
    if (item !== undefined) return item;
    const hint = (handle as unknown) instanceof Promise ? " Await the load first." : "";
    throw new BunsenError(`No ${this.kind} has the handle ${handle}.${hint}`);
  }

  replace(handle: Handle<Kind>, item: Item): void {
    this.#items[handle - 1] = item;
  }
}
