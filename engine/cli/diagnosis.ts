// What this machine has, as plain data.
import { BunsenError } from "../base/errors.ts";
import { currentSystem, type System } from "../base/native-library.ts";
import { type Adapter, describeAdapter } from "../gpu/context/adapter.ts";
import {
  createInstance,
  INSTALL_DRIVER,
  INSTALL_VALIDATION,
  listPhysicalDevices,
  noDriverError,
  VALIDATION_LAYER,
} from "../gpu/context/instance.ts";
import { combine, FLOOR, type GpuType } from "../gpu/context/requirements.ts";
import { rejectionReasons } from "../gpu/context/selection.ts";
import { mixerVersion } from "../platform/mixer-library.ts";
import { sdlVersion } from "../platform/sdl.ts";
import { RENDERER_REQUIREMENTS } from "../render/renderer.ts";
import * as vk from "../vulkan/index.ts";

export interface DeviceDiagnosis {
  name: string;
  type: GpuType;
  vendorId: number;
  deviceId: number;
  apiVersion: string;
  driverVersion: string;
  /** As the driver names itself. */
  driver: string;
  usable: boolean;
  reasons: string[];
  queues: { count: number; flags: string[] }[];
  heaps: { bytes: number; flags: string[] }[];
  extensions: string[];
}

/** A version is null where the thing is missing. */
export interface Diagnosis {
  bun: string;
  sdl2: string | null;
  sdl2Mixer: string | null;
  loader: string | null;
  glslc: string | null;
  layers: string[];
  instanceExtensions: string[];
  devices: DeviceDiagnosis[];
  /** What is missing, each with the command that installs it. */
  advice: string[];
}

const INSTALL_GLSLC: Record<System, string> = {
  linux: "sudo apt-get install glslc",
  darwin: "brew install shaderc",
  win32: "winget install KhronosGroup.VulkanSDK",
};

const NVIDIA = 0x10de;
const INTEL = 0x8086;

/** Vendors pack their drivers' versions in ways of their own. */
export function driverVersionName(vendorId: number, version: number, system: System): string {
  if (vendorId === NVIDIA)
    return [version >>> 22, (version >>> 14) & 0xff, (version >>> 6) & 0xff, version & 0x3f].join(".");
  if (vendorId === INTEL && system === "win32") return `${version >>> 14}.${version & 0x3fff}`;
  return vk.versionName(version);
}

export function diagnose(options: vk.LoadOptions = {}): Diagnosis {
  const system = currentSystem();
  const found: Diagnosis = {
    bun: Bun.version,
    sdl2: null,
    sdl2Mixer: null,
    loader: null,
    glslc: Bun.which("glslc"),
    layers: [],
    instanceExtensions: [],
    devices: [],
    advice: [],
  };
  const attempt = (look: () => void): void => {
    try {
      look();
    } catch (error) {
      if (!(error instanceof BunsenError)) throw error;
      found.advice.push(error.message);
    }
  };
  attempt(() => {
    found.sdl2 = sdlVersion();
    found.sdl2Mixer = mixerVersion();
  });
  attempt(() => inspectVulkan(found, options));
  if (found.devices.length > 0 && !found.devices.some(({ usable }) => usable)) {
    found.advice.push(`No GPU here can run the engine.\nTo get a driver that can: ${INSTALL_DRIVER[system]}`);
  }
  if (!found.layers.includes(VALIDATION_LAYER)) {
    found.advice.push(
      `The validation layer is missing. Only --validate and the tests need it.\nTo install it: ${INSTALL_VALIDATION[system]}`,
    );
  }
  if (!found.glslc) {
    found.advice.push(
      `glslc is missing. Only geometry and tessellation shaders need it.\nTo install it: ${INSTALL_GLSLC[system]}`,
    );
  }
  return found;
}

function inspectVulkan(found: Diagnosis, options: vk.LoadOptions): void {
  using entry = vk.loadVulkan(options);
  found.loader = entry.supports("vkEnumerateInstanceVersion")
    ? vk.versionName(entry.enumerateInstanceVersion())
    : "1.0.0";
  found.layers = entry
    .enumerateInstanceLayerProperties()
    .map(({ layerName }) => layerName)
    .sort();
  found.instanceExtensions = entry
    .enumerateInstanceExtensionProperties()
    .map(({ extensionName }) => extensionName)
    .sort();

  const required = combine(FLOOR, RENDERER_REQUIREMENTS);
  const opened = createInstance(entry, { required, optional: {} });
  using instance = opened.instance;
  found.devices = listPhysicalDevices(instance).map((device, index) => {
    const adapter = describeAdapter(device, index, {
      instanceVersion: opened.version,
      features: required.features ?? [],
    });
    return diagnoseDevice(device, adapter, rejectionReasons(adapter, { required }));
  });
  if (found.devices.length === 0) throw noDriverError();
}

function diagnoseDevice(device: vk.PhysicalDevice, adapter: Adapter, reasons: string[]): DeviceDiagnosis {
  const { vendorID, deviceID, apiVersion, driverVersion } = adapter.properties;
  const driver =
    adapter.version >= vk.makeVersion(1, 2)
      ? device.getProperties2({ next: { PhysicalDeviceDriverProperties: {} } }).next.PhysicalDeviceDriverProperties
      : undefined;
  return {
    name: adapter.name,
    type: adapter.type,
    vendorId: vendorID,
    deviceId: deviceID,
    apiVersion: vk.versionName(apiVersion),
    driverVersion: driverVersionName(vendorID, driverVersion, currentSystem()),
    driver: driver ? `${driver.driverName} ${driver.driverInfo}`.trim() : "unnamed",
    usable: reasons.length === 0,
    reasons,
    queues: adapter.queueFamilies.map(({ count, flags }) => ({ count, flags: vk.flagNames(vk.QueueFlags, flags) })),
    heaps: adapter.memory.memoryHeaps.map(({ size, flags }) => ({
      bytes: size,
      flags: vk.flagNames(vk.MemoryHeapFlags, flags),
    })),
    extensions: [...adapter.extensions].sort(),
  };
}
