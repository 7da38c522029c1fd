// The pipeline cache on disk. Drivers crash on damaged or foreign data, so it is checked before they see it.
import type * as vk from "../../vulkan/index.ts";

const MAGIC = "bunsen pipeline cache 1\n";
const DIGEST_BYTES = 32;

type DeviceIdentity = Pick<
  vk.Filled<vk.PhysicalDeviceProperties>,
  "vendorID" | "deviceID" | "driverVersion" | "pipelineCacheUUID"
>;

/** The digest covers the device and its driver too, so that another's data fails the same test as damaged data. */
function digest(
  { vendorID, deviceID, driverVersion, pipelineCacheUUID }: DeviceIdentity,
  data: Uint8Array,
): Uint8Array {
  const device = JSON.stringify([vendorID, deviceID, driverVersion, pipelineCacheUUID]);
  return new Bun.CryptoHasher("sha256").update(device).update(data).digest();
}

export function cacheFileName({ vendorID, deviceID }: DeviceIdentity): string {
  return `${vendorID.toString(16)}-${deviceID.toString(16)}.cache`;
}

export function encodeCacheFile(device: DeviceIdentity, data: Uint8Array): Uint8Array {
  return Buffer.concat([Buffer.from(MAGIC), digest(device, data), data]);
}

/** The driver's data, or undefined unless the file is whole and was written for this device and driver. */
export function decodeCacheFile(device: DeviceIdentity, file: Uint8Array): Uint8Array | undefined {
  // A copy, so that the driver gets aligned memory.
  const data = new Uint8Array(file.subarray(MAGIC.length + DIGEST_BYTES));
  return Buffer.from(encodeCacheFile(device, data)).equals(file) ? data : undefined;
}
