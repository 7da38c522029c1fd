import type { BlockWriter, UniformValue } from "../../shader/block-writer.ts";

/** The members of a uniform block that never change. They are laid out once, and from then on only copied. */
export class FixedUniforms {
  readonly #bytes = new WeakMap<BlockWriter, Uint8Array>();

  /** Takes the block's members by name. */
  constructor(private readonly values: Readonly<Record<string, UniformValue>>) {}

  /** @internal */
  bytesFor(write: BlockWriter, size: number): Uint8Array {
    let bytes = this.#bytes.get(write);
    if (!bytes) {
      bytes = new Uint8Array(size);
      write(new DataView(bytes.buffer), 0, this.values);
      this.#bytes.set(write, bytes);
    }
    return bytes;
  }
}
