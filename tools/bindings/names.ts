// How C names become ours. The rules are mechanical, so that the specification stays the manual.

/** VkBufferCreateInfo → BufferCreateInfo. VkXFlagBits and VkXFlags are one type, XFlags. */
export function typeName(name: string): string {
  return name.replace(/^Vk/, "").replace("FlagBits", "Flags");
}

/** pSetLayouts → setLayouts, ppEnabledLayerNames → enabledLayerNames, pfnUserCallback → userCallback. */
export function fieldName(name: string): string {
  return name.replace(/^(?:pfn|pp|p)([A-Z])/, (_, first: string) => first.toLowerCase());
}

/** Drops "vk", "Cmd" and the handle that the command is called on: vkGetDeviceQueue → device.getQueue. */
export function methodName(command: string, owner: string): string {
  // "Device" mostly starts the name of something else, as in vkGetDeviceBufferMemoryRequirements.
  const rest = owner === "Device" ? "Queue|ProcAddr|WaitIdle|$" : "[A-Z]|$";
  const handle = new RegExp(`^(Get|Set|Enumerate|Begin|End|Reset|Destroy)?${owner}(?=${rest})`);
  const name = command.replace(/^vk(Cmd)?/, "").replace(handle, "$1");
  return name[0].toLowerCase() + name.slice(1);
}

/** VK_FORMAT_R8_UNORM → Format.R8_UNORM, VK_SAMPLE_COUNT_4_BIT → SampleCountFlags.COUNT_4. */
export function enumerantName(name: string, enumName: string, vendors: readonly string[]): string {
  const vendor = vendors.find((tag) => enumName.endsWith(tag)) ?? "";
  const prefix = enumName
    .slice(0, enumName.length - vendor.length)
    .replace("FlagBits", "")
    .toUpperCase();
  const words = name.split("_");
  if (words.at(-1) === vendor) words.pop();
  if (enumName.includes("FlagBits")) {
    const position = words.length - (vendors.includes(words.at(-1) ?? "") ? 2 : 1);
    if (words[position] === "BIT") words.splice(position, 1);
  }
  let shared = 1;
  while (shared < words.length - 1 && prefix.startsWith(words.slice(0, shared + 1).join(""))) shared++;
  while (/^\d/.test(words[shared])) shared--;
  return words.slice(shared).join("_");
}
