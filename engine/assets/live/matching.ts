/** A key for each item of a list: its name, and how many before it have that name. */
export function keysOf(items: readonly { name: string }[]): string[] {
  const counts = new Map<string, number>();
  return items.map(({ name }) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return `${count} ${name}`;
  });
}

/** For each item, its index in the list as it was before, or -1. If as many names came as went, they were renamed. */
export function matchByName(before: readonly { name: string }[], now: readonly { name: string }[]): number[] {
  const indices = new Map(keysOf(before).map((key, index) => [key, index]));
  const matches = keysOf(now).map((key) => indices.get(key) ?? -1);
  if (before.length !== now.length) return matches;
  const unmatched = new Set(before.keys()).difference(new Set(matches)).values();
  return matches.map((index) => (index >= 0 ? index : (unmatched.next().value as number)));
}

/** Shares out old handles among new contents. A handle shows one content, though a content may have several. */
export class Claims<Handle, Content> {
  readonly contents = new Map<Handle, Content>();
  readonly #handles = new Map<Content, Handle>();

  /** The first claim on a handle wins. */
  claim(handle: Handle, content: Content): void {
    if (this.contents.getOrInsert(handle, content) === content) this.#handles.getOrInsert(content, handle);
  }

  /** `old` if the content won it, or else another that it has, or else a new one. */
  handleFor(old: Handle | undefined, content: Content, create: () => Handle): Handle {
    if (old !== undefined && this.contents.get(old) === content) return old;
    const handle = this.#handles.getOrInsertComputed(content, create);
    this.contents.set(handle, content);
    return handle;
  }
}
