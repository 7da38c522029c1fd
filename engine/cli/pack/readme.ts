import type { NativeLibrary, System } from "../../base/native-library.ts";
import { SDL2_MIXER } from "../../platform/mixer-library.ts";
import { SDL2 } from "../../platform/sdl.ts";
import { VULKAN_LOADER } from "../../vulkan/entry.ts";
import type { Game } from "./game.ts";
import { LAYOUT } from "./layout.ts";

/** Each system library, and the plugins that open it. */
const USERS: readonly [NativeLibrary, readonly string[]][] = [
  [VULKAN_LOADER, ["render", "sketch"]],
  [SDL2, ["window", "audio"]],
  [SDL2_MIXER, ["audio"]],
];

/** Says which system libraries a game with these plugins needs. */
export function describeNeeds(plugins: readonly string[], system: System): string {
  const needed = USERS.filter(([, users]) => users.some((name) => plugins.includes(name))).map(([library]) => library);
  if (needed.length === 0) return "The game needs no system libraries.";
  const lines = needed.flatMap((library) => [
    `  ${library.files[system][0]}: ${library.title}${library === VULKAN_LOADER ? ", with a driver for Vulkan 1.3" : ""}`,
    `    ${library.install[system]}`,
  ]);
  return ["The game needs these system libraries:", ...lines, "Copies beside the executable are used first."].join(
    "\n",
  );
}

export function playerReadme(
  { title, plugins }: Pick<Game, "title" | "plugins">,
  executable: string,
  system: System,
): string {
  const paragraphs = [
    title,
    `Run ${executable} to play. With --help, it lists its options.\nThis folder can be moved anywhere, as a whole.`,
    describeNeeds(plugins, system),
    `The licences of what the game contains are in the folder "${LAYOUT.licenses}".`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
