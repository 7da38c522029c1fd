import { listCommands } from "./commands.ts";
import { formatListing, listGeneratedVulkan, listSurface } from "./listing.ts";
import type { Surface } from "./surface.ts";

/** The text of each listing, by its path in the project. */
export async function listings(root: string, surface: Surface): Promise<Map<string, string>> {
  const sections = [...listSurface(surface), ...(await listCommands(root))];
  return new Map([
    ["docs/api.txt", formatListing("The public API. `Report` holds the fields of --report.", sections)],
    ["tests/api/vulkan.txt", formatListing("The generated part of bunsen/vulkan.", listGeneratedVulkan(root))],
  ]);
}
