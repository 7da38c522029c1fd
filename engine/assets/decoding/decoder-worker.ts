import { BunsenError, describeError } from "../../base/errors.ts";
import { type Job, runJob } from "./jobs.ts";

/** The answer to the job with this `id`. Errors lose their class between threads, so `expected` marks a BunsenError. */
export type Reply = { id: number; files: Job["files"] } & ({ result: unknown } | { error: string; expected: boolean });

declare const self: Worker;

self.onmessage = async ({ data: { id, job } }: MessageEvent<{ id: number; job: Job }>): Promise<void> => {
  const { files } = job;
  try {
    const result = await runJob(job);
    self.postMessage({ id, files, result } satisfies Reply, buffersIn(result));
  } catch (error) {
    self.postMessage({
      id,
      files,
      error: describeError(error),
      expected: error instanceof BunsenError,
    } satisfies Reply);
  }
};
// Tells the decoder that this file was found, and that any failure from here on is a crash.
self.postMessage("ready");

/** Buffers that are listed move to the other thread. The others would be copied there. */
function buffersIn(result: object): ArrayBuffer[] {
  const reached = new Set([result]);
  const buffers = new Set<ArrayBuffer>();
  for (const value of reached) {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
    else for (const child of Object.values(value)) if (typeof child === "object" && child) reached.add(child);
  }
  return [...buffers];
}
