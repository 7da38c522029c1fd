import { join } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { readBytes } from "../../base/read-file.ts";
import { writeAtomically } from "../../base/write-file.ts";
import type * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";
import type { Counters } from "../core.ts";
import { cacheFileName, decodeCacheFile, encodeCacheFile } from "./cache-file.ts";

/** Past this the file is dropped and the cache starts again, since editing shaders only ever adds to it. */
const MAX_FILE_BYTES = 128 * 2 ** 20;

/** A share in a pipeline, which is destroyed with its last share. */
export interface SharedPipeline extends Disposable {
  readonly handle: vk.Pipeline;
}

/** Equal pipelines are built once in a run, and the driver's work on them is kept between runs. */
export class PipelineCache implements Disposable {
  readonly #live = new Map<string, { handle: vk.Pipeline; shares: number }>();
  readonly #cache: vk.PipelineCache;
  readonly #path: string | undefined;
  readonly #loaded: Uint8Array | undefined;

  constructor(
    private readonly context: Context,
    private readonly counters: Counters,
    folder: string | undefined,
  ) {
    const { properties } = context.adapter;
    const path = folder && join(folder, cacheFileName(properties));
    this.#path = path;
    this.#loaded = path ? atBestEffort(() => decodeCacheFile(properties, readBytes(path, MAX_FILE_BYTES))) : undefined;
    const create = (initialData?: Uint8Array): vk.PipelineCache => context.device.createPipelineCache({ initialData });
    this.#cache = (this.#loaded && atBestEffort(() => create(this.#loaded))) ?? create();
  }

  share(key: string, name: string, build: (cache: vk.PipelineCache) => vk.Pipeline): SharedPipeline {
    const entry = this.#live.getOrInsertComputed(key, () => {
      using cleanup = new DisposableStack();
      const handle = cleanup.use(build(this.#cache)).named(name);
      cleanup.move();
      this.counters.pipelinesCreated++;
      return { handle, shares: 0 };
    });
    entry.shares++;
    return {
      handle: entry.handle,
      [Symbol.dispose]: () => {
        if (--entry.shares > 0) return;
        this.#live.delete(key);
        entry.handle[Symbol.dispose]();
      },
    };
  }

  [Symbol.dispose](): void {
    using cache = this.#cache;
    const path = this.#path;
    if (!path || this.counters.pipelinesCreated === 0) return;
    atBestEffort(() => {
      const data = this.context.device.getPipelineCacheData(cache);
      if (!Bun.deepEquals(data, this.#loaded))
        writeAtomically(path, encodeCacheFile(this.context.adapter.properties, data));
    });
  }
}

/** A cache that cannot be read or written costs only time. */
function atBestEffort<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof BunsenError) return undefined;
    throw error;
  }
}
