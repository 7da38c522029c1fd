import { listCommands } from "./commands.ts";
import { formatListing, listGeneratedVulkan, listSurface } from "./listing-lines.ts";
import type { Surface } from "./surface.ts";

/**
 * Each listing's path in the project, and its text. The commands come last because they have to run, and a removed
 * export can stop them before its own difference has been shown.
 */
export async function* listings(root: string, surface: Surface): AsyncGenerator<[path: string, text: string]> {
  const title = "The public API. `Report` holds the fields of --report, and api-commands.txt the commands and flags.";
  yield ["docs/api.txt", formatListing(title, listSurface(surface))];
  yield ["tests/api/vulkan.txt", formatListing("The generated part of bunsen/vulkan.", listGeneratedVulkan(root))];
  yield ["docs/api-commands.txt", formatListing("The commands and their flags.", await listCommands(root))];
}
