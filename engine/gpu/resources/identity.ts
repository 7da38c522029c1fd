/**
 * Stands for a resource in caches, and tells them when it ends. A raw handle would not do: drivers reuse them.
 */
export class Identity implements Disposable {
  #listeners: Set<() => void> | undefined;

  onEnd(listener: () => void): void {
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
  }

  forget(listener: () => void): void {
    this.#listeners?.delete(listener);
  }

  [Symbol.dispose](): void {
    for (const listener of this.#listeners ?? []) listener();
    this.#listeners = undefined;
  }
}
