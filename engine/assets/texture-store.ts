import type { RgbaImage } from "../base/rgba-image.ts";
import { HandleTable, type TextureHandle } from "./handles.ts";
import type { TextureData, TextureSampling } from "./texture.ts";

/** The user of the textures that the game added or loaded itself. The others are models and materials. */
export const GAME = Symbol("game");

/** A loaded image, with its texture for each way of sampling it. */
interface Shared {
  /** Its path, or the image itself if it has none. */
  key: string | RgbaImage;
  image: RgbaImage;
  textures: Map<string, TextureHandle>;
}

/** Textures, each of which lives until its last user lets go. Any value can stand for a user. */
export class TextureStore {
  readonly table = new HandleTable<"texture", TextureData>("texture");
  readonly #entries = new Map<TextureHandle, { users: Set<unknown>; shared?: Shared }>();
  readonly #shared = new Map<Shared["key"], Shared>();

  add(texture: TextureData, user: unknown, shared?: Shared): TextureHandle {
    const handle = this.table.add(texture);
    this.#entries.set(handle, { users: new Set([user]), shared });
    return handle;
  }

  /** One image that is sampled in one way has one handle: the models of a kit often name one palette. */
  share(key: Shared["key"], image: RgbaImage, sampling: TextureSampling, user: unknown): TextureHandle {
    const shared = this.#shared.getOrInsertComputed(key, () => ({ key, image, textures: new Map() }));
    const add = () => this.add({ image: shared.image, sampling }, user, shared);
    const handle = shared.textures.getOrInsertComputed(JSON.stringify(sampling), add);
    this.hold(handle, user);
    return handle;
  }

  /** The image of a file, while any texture shows it. */
  imageAt(path: string): RgbaImage | undefined {
    return this.#shared.get(path)?.image;
  }

  /** Shows another image in all the textures of a shared one, and returns them. */
  replace(key: Shared["key"], image: RgbaImage): TextureHandle[] {
    const shared = this.#shared.get(key);
    if (!shared) return [];
    this.#shared.delete(key);
    Object.assign(shared, { image, key: typeof key === "string" ? key : image });
    this.#shared.set(shared.key, shared);
    const handles = [...shared.textures.values()];
    for (const handle of handles) this.table.replace(handle, { ...this.table.get(handle), image });
    return handles;
  }

  pathOf(handle: TextureHandle): string | undefined {
    const key = this.#entries.get(handle)?.shared?.key;
    return typeof key === "string" ? key : undefined;
  }

  hold(handle: TextureHandle, user: unknown): void {
    this.#entries.get(handle)?.users.add(user);
  }

  release(handle: TextureHandle, user: unknown): void {
    const { users, shared } = this.#entries.get(handle) ?? {};
    if (!users?.delete(user) || users.size > 0) return;
    this.#entries.delete(handle);
    const { sampling } = this.table.remove(handle);
    shared?.textures.delete(JSON.stringify(sampling));
    if (shared?.textures.size === 0) this.#shared.delete(shared.key);
  }
}
