import { FLAGS } from "../app/command-line.ts";
import { defineFlag, describeFlags, parseFlags } from "../base/flags.ts";
import { consoleLog } from "../base/log.ts";
import { type DeviceDiagnosis, type Diagnosis, diagnose } from "./diagnosis.ts";

const DOCTOR_FLAGS = [defineFlag("json", { help: "print it as JSON, with each GPU's extensions too" }), FLAGS.help];

/** Prints what this machine has and lacks. The exit code is 1 when no GPU can run the engine. */
export function doctor(words: string[]): void {
  const flags = parseFlags(DOCTOR_FLAGS, words);
  if (flags.has("help")) {
    consoleLog.info(`Shows the libraries, layers and GPUs of this machine.\n\n${describeFlags(DOCTOR_FLAGS)}`);
    return;
  }
  const diagnosis = diagnose();
  consoleLog.info(flags.has("json") ? JSON.stringify(diagnosis, null, 2) : describe(diagnosis));
  if (!diagnosis.devices.some(({ usable }) => usable)) process.exitCode = 1;
}

function describe(diagnosis: Diagnosis): string {
  const { bun, sdl2, sdl2Mixer, loader, glslc, layers, instanceExtensions, devices, advice } = diagnosis;
  const versions = { Bun: bun, SDL2: sdl2, SDL2_mixer: sdl2Mixer, "Vulkan loader": loader, glslc };
  const list = (title: string, names: string[]): string =>
    [`${title}:${names.length === 0 ? " none" : ""}`, ...names].join("\n  ");
  return [
    Object.entries(versions)
      .map(([name, version]) => `${name}: ${version ?? "missing"}`)
      .join("\n"),
    list("Layers", layers),
    list("Instance extensions", instanceExtensions),
    ...devices.map(describeDevice),
    ...(advice.length > 0 ? advice : ["Nothing is missing."]),
  ].join("\n\n");
}

function describeDevice(device: DeviceDiagnosis, index: number): string {
  const hex = (id: number): string => `0x${id.toString(16).padStart(4, "0")}`;
  return [
    `GPU ${index}: ${device.name}`,
    device.usable ? "can run the engine" : `cannot run the engine: ${device.reasons.join("; ")}`,
    `type ${device.type}, vendor ${hex(device.vendorId)}, device ${hex(device.deviceId)}`,
    `Vulkan ${device.apiVersion}, with ${device.extensions.length} extensions`,
    `driver ${device.driverVersion} (${device.driver})`,
    ...device.queues.map(({ count, flags }, family) => `queue family ${family}: ${count} x ${flags.join(", ")}`),
    ...device.heaps.map(({ bytes, flags }, heap) =>
      `heap ${heap}: ${Math.round(bytes / 2 ** 20)} MiB ${flags.join(", ")}`.trim(),
    ),
  ].join("\n  ");
}
