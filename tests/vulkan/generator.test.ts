import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateBindings } from "../../tools/bindings/generate.ts";
import { enumerantName, fieldName, methodName } from "../../tools/bindings/names.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";
import { readDescriptions } from "../support/vulkan-tables.ts";
import { SYSTEM_REGISTRY } from "./c-compiler.ts";

const GENERATED = join(projectRoot, "engine/vulkan/generated");
const registry = process.env.BUNSEN_REGISTRY;
if (!registry) console.warn("BUNSEN_REGISTRY names no vk.xml: the test that regenerates the bindings is skipped.");
const systemXml = readFileSync(SYSTEM_REGISTRY, "utf8");

test.skipIf(!registry)("regenerating the bindings changes nothing", () => {
  const files = generateBindings(readFileSync(registry, "utf8"));
  expect(Object.keys(files).sort()).toEqual(readdirSync(GENERATED).sort());
  expect(Object.keys(files).filter((name) => files[name] !== readFileSync(join(GENERATED, name), "utf8"))).toEqual([]);
});

test("the system's own vk.xml generates modules that load", async () => {
  const folder = folderWith(generateBindings(systemXml));
  const { structs, commands } = readDescriptions(folder);
  const [{ Format }, { WHOLE_SIZE, HEADER_VERSION }] = await Promise.all(
    ["enums.js", "constants.ts", "tables.ts", "features.ts", "types.d.ts"].map((name) => import(join(folder, name))),
  );
  expect(Format[37]).toBe("R8G8B8A8_UNORM");
  expect(HEADER_VERSION).toEndWith(`.${/<name>VK_HEADER_VERSION<\/name> (\d+)/.exec(systemXml)[1]}`);
  expect([JSON.parse(structs.BufferCreateInfo).size, Format.R8G8B8A8_UNORM, WHOLE_SIZE]).toEqual([
    56,
    37,
    2n ** 64n - 1n,
  ]);
  expect(Object.keys(commands).length).toBeGreaterThan(500);
});

test.each([
  ["cut short", systemXml.slice(0, systemXml.indexOf("</member>")), "it is not well-formed XML"],
  ["empty", "", "it is not well-formed XML"],
  ["a picture", "<svg><rect/></svg>", "it has no <registry> element"],
  ["another API's registry", "<registry><types/></registry>", "it states no Vulkan header version"],
])("a file that is %s is refused in one line that names it", async (_, text, reason) => {
  const path = join(folderWith({ "vk.xml": text }), "vk.xml");
  const { code, output } = await runProgram(join(projectRoot, "tools/bindings/main.ts"), [path]);
  expect(output).toContain(`Cannot make bindings from ${path}: ${reason}`);
  expect(output.trim()).not.toContain("\n");
  expect(code).toBe(1);
});

test("names follow from the spec's by rule", () => {
  expect(methodName("vkCmdDrawIndexed", "CommandBuffer")).toBe("drawIndexed");
  expect(methodName("vkGetPhysicalDeviceProperties2", "PhysicalDevice")).toBe("getProperties2");
  expect(methodName("vkGetDeviceQueue", "Device")).toBe("getQueue");
  expect(methodName("vkGetDeviceBufferMemoryRequirements", "Device")).toBe("getDeviceBufferMemoryRequirements");
  expect(fieldName("ppEnabledLayerNames")).toBe("enabledLayerNames");
  expect(enumerantName("VK_SAMPLE_COUNT_4_BIT", "VkSampleCountFlagBits", [])).toBe("COUNT_4");
  expect(enumerantName("VK_PRESENT_MODE_FIFO_KHR", "VkPresentModeKHR", ["KHR"])).toBe("FIFO");
});
