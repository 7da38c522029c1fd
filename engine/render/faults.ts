import { describeError } from "../base/errors.ts";
import type { Problems } from "../base/problems.ts";
import { ShaderError } from "../shader/shader-error.ts";

/** What could not be set up or drawn. While the game is being edited, each is a problem until a save mends it. */
export class Faults {
  /** Of shaders and of code. */
  saves = 0;
  /** Puts an error that is not a shader's into words. */
  describe: (error: unknown) => string = describeError;
  /** For each broken thing, how many saves there had been when it was last tried. */
  readonly #tried = new Map<object, number>();

  constructor(
    readonly problems: Problems,
    private readonly tolerates: (error: unknown) => boolean,
  ) {}

  saved(): void {
    this.saves++;
  }

  has(source: object): boolean {
    return this.#tried.has(source);
  }

  /** Whether a broken thing is worth another try. It is true once for each save. */
  claimRetry(source: object): boolean {
    if ((this.#tried.get(source) ?? this.saves) === this.saves) return false;
    this.#tried.set(source, this.saves);
    return true;
  }

  /** Throws the error, unless the app is to stay open. `saves` is the count from when the failed work began. */
  report(source: object, outcome: string, error: unknown, saves: number = this.saves): void {
    if (!this.tolerates(error)) throw error;
    this.#tried.set(source, saves);
    const inShader = error instanceof ShaderError || (error as Error)?.cause instanceof ShaderError;
    const message = inShader ? describeError(error) : this.describe(error);
    this.problems.report(source, `${message}\n${outcome} until this is mended.`);
  }

  clear(source: object): void {
    if (this.#tried.delete(source)) this.problems.clear(source);
  }

  clearAll(): void {
    for (const source of this.#tried.keys()) this.clear(source);
  }
}
