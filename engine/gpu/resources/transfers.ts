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
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Stages `bytes`, and has `copy` record the command that takes them into `target`. */
export function upload(
  core: Core,
  target: Tracked,
  bytes: Uint8Array,
  copy: (commands: vk.CommandBuffer, source: vk.Buffer, offset: number) => void,
): void {
  if (!core.inFrame && core.recorder().staging.used > STAGING_BUDGET) core.submissions.submit();
  const { commands, staging } = core.recorder();
  const source = staging.reserve(bytes.length, STAGING_ALIGNMENT);
  source.bytes.set(bytes, staging.offset);
  core.barriers.use(target, USES.copyTarget).flush(commands);
  copy(commands, source.handle, staging.offset);
  core.counters.uploadedBytes += bytes.length;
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
