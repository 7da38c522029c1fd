import { BunsenError } from "../base/errors.ts";

/** A positive integer, so that it fits in a Uint32Array, where 0 stands for none. */
export type Handle<Kind extends string> = number & { readonly __handle: Kind };

/** Names a mesh in the `Assets` that gave it out. */
export type MeshHandle = Handle<"mesh">;
/** Names a material in the `Assets` that gave it out. */
export type MaterialHandle = Handle<"material">;
/** Names a texture in the `Assets` that gave it out. */
export type TextureHandle = Handle<"texture">;
/** Names a sky in the `Assets` that gave it out. */
export type SkyHandle = Handle<"sky">;

/** What a handle can name. */
export type AssetKind = "mesh" | "material" | "texture" | "sky";

/** The assets of one kind, numbered from 1. A number is never reused, so a stale handle cannot name something else. */
export class HandleTable<Kind extends AssetKind, Item> {
  readonly #items = new Map<Handle<Kind>, Item>();
  #issued = 0;
  /** How many items were ever added or replaced. */
  additions = 0;
  removals = 0;

  constructor(private readonly kind: Kind) {}

  add(item: Item): Handle<Kind> {
    const handle = ++this.#issued as Handle<Kind>;
    this.set(handle, item);
    return handle;
  }

  set(handle: Handle<Kind>, item: Item): void {
    this.#items.set(handle, item);
    this.additions++;
  }

  /** Counts as a removal too, since what was made from the old item has to go. */
  replace(handle: Handle<Kind>, item: Item): void {
    this.set(handle, item);
    this.removals++;
  }

  has(handle: number): boolean {
    return this.#items.has(handle as Handle<Kind>);
  }

  get(handle: Handle<Kind>): Item {
    const item = this.#items.get(handle);
    if (item !== undefined) return item;
    let hint = "";
    if ((handle as unknown) instanceof Promise) hint = " Await the load first.";
    else if (Number.isInteger(handle) && handle >= 1 && handle <= this.#issued) hint = " It was removed or unloaded.";
    throw new BunsenError(`No ${this.kind} has the handle ${handle}.${hint}`);
  }

  remove(handle: Handle<Kind>): Item {
    const item = this.get(handle);
    this.#items.delete(handle);
    this.removals++;
    return item;
  }

  handles(): Iterable<Handle<Kind>> {
    return this.#items.keys();
  }
}
