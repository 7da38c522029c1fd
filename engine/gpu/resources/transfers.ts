// Moving bytes between the CPU and device-local resources, in order with the rest of the work.
import * as vk from "../../vulkan/index.ts";
import { AccessState, USES } from "../commands/access.ts";
import type { Tracked } from "../commands/barriers.ts";
import type { Core } from "../core.ts";
import { HostBuffer } from "../memory/host-buffer.ts";

/** Enough for any texel size. */
const STAGING_ALIGNMENT = 16;
/** Outside a frame, uploads are submitted whenever this much is waiting, so that loading needs little staging memory. */
const STAGING_BUDGET = 64 * 2 ** 20;

export function bytesOf(data: ArrayBufferView): Uint8Array {
  if (!ArrayBuffer.isView(data))
    throw new TypeError(`Data for the GPU must be a typed array, not ${Bun.inspect(data)}.`);
  return data instanceof Uint8Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Stages the bytes from `start` to `end` and makes `target` ready for them. They lie in the result, at `staging.offset`. */
export function stage(
  core: Core,
  target: Tracked,
  bytes: Uint8Array,
  start: number = 0,
  end: number = bytes.length,
): HostBuffer {
  if (!core.inFrame && core.recorder().staging.used > STAGING_BUDGET) core.submissions.submit();
  const { commands, staging } = core.recorder();
  const source = staging.reserve(end - start, STAGING_ALIGNMENT);
  // Unlike `set`, this copies a part without making a view of it.
  Buffer.prototype.copy.call(bytes, source.bytes, staging.offset, start, end);
  core.barriers.use(target, USES.copyTarget).flush(commands);
  core.counters.uploadedBytes += end - start;
  return source;
}

/** Has `copy` record a command that copies out of `source`, waits for it, and returns the bytes. */
export function download(
  core: Core,
  source: Tracked,
  size: number,
  copy: (commands: vk.CommandBuffer, target: vk.Buffer) => void,
): Uint8Array<ArrayBuffer> {
  if (core.inFrame) throw new Error(`Cannot read ${source} in the middle of a frame. Read it before or after.`);
  const { commands } = core.recorder();
  if (size === 0) return new Uint8Array();
  const target = new HostBuffer(
    core.context.device,
    core.allocator,
    "readback",
    size,
    vk.BufferUsageFlags.TRANSFER_DST,
  );
  try {
    const tracked = { state: new AccessState() };
    core.barriers.use(source, USES.copySource).use(tracked, USES.copyTarget).flush(commands);
    copy(commands, target.handle);
    core.barriers.use(tracked, USES.hostRead).flush(commands);
    core.submissions.drain();
    target.allocation.invalidate();
    return target.bytes.slice();
  } finally {
    core.submissions.retire(target);
  }
}
