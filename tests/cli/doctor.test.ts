import { expect, test } from "bun:test";
import { makeVersion } from "bunsen/vulkan";
import { diagnose, driverVersionName } from "../../engine/cli/diagnosis.ts";
import { environmentWithoutDisplay } from "../support/display.ts";
import { CLI, runProgram } from "../support/processes.ts";

test("the doctor agrees with vulkaninfo", async () => {
  const { code, stdout } = await runProgram(CLI, ["doctor", "--json"]);
  const diagnosis = JSON.parse(stdout);
  const [general, ...gpus] = Bun.spawnSync(["vulkaninfo"], { env: environmentWithoutDisplay() })
    .stdout.toString()
    .split(/^GPU\d+:$/m);
  const all = (text, pattern) => [...text.matchAll(pattern)].map(([, value]) => value);
  const field = (text, name) => new RegExp(`^\\s*${name}\\s+= (.*)$`, "m").exec(text)[1];
  const [extensions, layers] = general.split(/^Layers:/m);

  expect([code, gpus.length > 0]).toEqual([0, true]);
  expect(diagnosis.bun).toBe(Bun.version);
  expect(diagnosis.sdl2).toBe(
    /#define SDL_MAJOR_VERSION\s+(\d+).*?MINOR_VERSION\s+(\d+).*?PATCHLEVEL\s+(\d+)/s
      .exec(
        Bun.spawnSync(["cc", "-E", "-dD", "-include", "SDL2/SDL_version.h", "-x", "c", "/dev/null"]).stdout.toString(),
      )
      .slice(1)
      .join("."),
  );
  expect(diagnosis.loader).toBe(/Vulkan Instance Version: (\S+)/.exec(general)[1]);
  expect(diagnosis.layers).toEqual(all(layers, /^(VK_LAYER_\w+) \(/gm).sort());
  expect(diagnosis.instanceExtensions).toEqual(all(extensions, /^\t(VK_\w+)\s+: extension/gm).sort());
  expect(diagnosis.devices).toMatchObject(
    gpus.map((gpu) => ({
      name: field(gpu, "deviceName"),
      type: /TYPE_([A-Z]+)/.exec(field(gpu, "deviceType"))[1].toLowerCase(),
      vendorId: Number(field(gpu, "vendorID")),
      deviceId: Number(field(gpu, "deviceID")),
      apiVersion: /\d+\.\d+\.\d+/.exec(field(gpu, "apiVersion"))[0],
      driverVersion: /\d+(\.\d+)+/.exec(field(gpu, "driverVersion"))[0],
      queues: all(gpu, /queueCount\s+= (\d+)/g).map((count) => ({ count: Number(count) })),
      heaps: all(gpu, /memoryHeaps\[\d+\]:\s+size\s+= (\d+)/g).map((bytes) => ({ bytes: Number(bytes) })),
      extensions: all(gpu, /^\t(VK_\w+)\s+: extension/gm).sort(),
      usable: true,
      reasons: [],
    })),
  );
});

test("an old GPU is listed as unusable, with the reason and a remedy", () => {
  const intercept = (name, next) =>
    name !== "vkGetPhysicalDeviceProperties"
      ? next
      : function () {
          return { ...next.call(this), apiVersion: makeVersion(1, 1, 80) };
        };
  const { devices, advice } = diagnose({ intercept });
  expect(devices[0]).toMatchObject({
    apiVersion: "1.1.80",
    usable: false,
    reasons: ["has Vulkan 1.1.80, and 1.2 is needed"],
  });
  expect(advice.join()).toContain("No GPU here can run the engine");
});

test("drivers' versions are unpacked as their vendors print them", () => {
  expect(driverVersionName(0x10de, 535 * 2 ** 22 + 183 * 2 ** 14 + 1 * 2 ** 6, "linux")).toBe("535.183.1.0");
  expect(driverVersionName(0x8086, 101 * 2 ** 14 + 5186, "win32")).toBe("101.5186");
  expect(driverVersionName(0x8086, makeVersion(24, 0, 9), "linux")).toBe("24.0.9");
});
