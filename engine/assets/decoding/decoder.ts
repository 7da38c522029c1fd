import { BunsenError } from "../../base/errors.ts";
import type { Reply } from "./decoder-worker.ts";
import type { Job, Results } from "./jobs.ts";

/**
 * The worker's program. `bun build --compile` embeds it when it is listed as a second entry point, with
 * `--entry-naming "[name].[ext]"`. An executable that lacks it still loads everything, on its main thread.
 */
export const DECODER_ENTRY = new URL("./decoder-worker.ts", import.meta.url);

/** Long enough for one load to lead to the next. Ending the worker is what returns its WebAssembly memory. */
const IDLE_MILLISECONDS = 1000;

interface Request {
  job: Job;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Runs jobs in a worker, which starts on first use and ends by itself when it has nothing to do. */
export class Decoder {
  readonly #requests = new Map<number, Request>();
  #lastId = 0;
  #worker?: Bun.Worker;
  #idleTimer?: NodeJS.Timeout;
  #unavailable = false;

  constructor(private readonly entry: URL = DECODER_ENTRY) {}

  run<Kind extends keyof Results>(job: Job<Kind>): Promise<Results[Kind]> {
    return new Promise((resolve, reject) => {
      if (this.#unavailable) return runHere({ job, resolve, reject });
      clearTimeout(this.#idleTimer);
      this.#worker ??= this.#start();
      this.#worker.postMessage({ id: ++this.#lastId, job });
      this.#requests.set(this.#lastId, { job, resolve, reject });
      // It keeps the process alive only while an answer is due.
      this.#worker.ref();
    });
  }

  #start(): Bun.Worker {
    const worker = new Worker(this.entry) as Bun.Worker;
    let ready = false;
    const lose = (cause: string): void => {
      if (worker !== this.#worker) return;
      this.#stop();
      this.#unavailable = !ready;
      for (const request of this.#requests.values()) {
        if (ready) request.reject(new BunsenError(`Cannot load ${request.job.path}: the decoder crashed (${cause}).`));
        else runHere(request);
      }
      this.#requests.clear();
    };
    worker.onmessage = ({ data }: MessageEvent<Reply | "ready">) => {
      if (data === "ready") ready = true;
      else if (worker === this.#worker) this.#settle(data);
    };
    worker.onerror = ({ message }) => lose(message);
    worker.addEventListener("close", () => lose("its thread ended"));
    return worker;
  }

  #settle(reply: Reply): void {
    const request = this.#requests.get(reply.id);
    this.#requests.delete(reply.id);
    for (const [path, read] of reply.files ?? []) request?.job.files?.set(path, read);
    if ("result" in reply) request?.resolve(reply.result);
    else request?.reject(reply.expected ? new BunsenError(reply.error) : new Error(reply.error));
    if (this.#requests.size > 0) return;
    this.#worker?.unref();
    this.#idleTimer = setTimeout(() => this.#stop(), IDLE_MILLISECONDS).unref();
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

function runHere({ job, resolve, reject }: Request): void {
  import("./jobs.ts").then(({ runJob }) => runJob(job)).then(resolve, reject);
}
