/** A map whose values are also a list. Each tick goes through them, and a map's own iterator makes an object for each. */
export class ListedMap<Key, Value> extends Map<Key, Value> {
  #list: readonly Value[] | undefined;

  /** In the order they came. It stays as it is, whatever is set or deleted meanwhile. */
  get list(): readonly Value[] {
    this.#list ??= [...this.values()];
    return this.#list;
  }

  override set(key: Key, value: Value): this {
    this.#list = undefined;
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    this.#list = undefined;
    return super.delete(key);
  }

  override clear(): void {
    this.#list = undefined;
    super.clear();
  }
}
