import { expect, test } from "bun:test";
import { join } from "node:path";
import { $ } from "bun";
import { sdlVersion } from "../../engine/platform/sdl.ts";
import {
  BUTTON_CODES,
  EVENT,
  EVENT_SIZE,
  PAD_AXIS_CODES,
  PAD_BUTTON_CODES,
  SCANCODES,
  SDL,
} from "../../engine/platform/sdl-abi.ts";
import { folderWith } from "../support/files.ts";

/** How the web's names for keys and buttons become SDL's, applied in order. */
// biome-ignore format: related rules share a line
const SPELLINGS: [RegExp, string][] = [
  [/^(Key|Digit|Arrow|Mouse)/, ""], [/^Back$/, "X1"], [/^Forward$/, "X2"],
  [/^Enter$/, "Return"], [/Equal$/, "Equals"], [/^Quote/, "Apostrophe"], [/^Backquote/, "Grave"],
  [/^Bracket(.*)/, "$1Bracket"], [/^NumLock/, "NumLockClear"], [/^ContextMenu/, "Application"],
  [/^Numpad/, "KP_"], [/Subtract/, "Minus"], [/Add/, "Plus"], [/Decimal/, "Period"],
  [/^(Control|Shift|Alt|Meta)(.).*/, "$2$1"], [/Control/, "Ctrl"], [/Meta/, "Gui"],
  [/^IntlBackslash/, "NonUSBackslash"], [/^IntlRo/, "International1"], [/^KanaMode/, "International2"],
  [/^IntlYen/, "International3"], [/^Convert/, "International4"], [/^NonConvert/, "International5"],
  [/^Pad(Up|Down|Left|Right)$/, "Dpad_$1"], [/^PadSouth/, "A"], [/^PadEast/, "B"], [/^PadWest/, "X"], [/^PadNorth/, "Y"],
  [/^PadSelect/, "Back"], [/^Pad/, ""],
];

function constants(prefix: string, table: Record<string, number>): [string, number][] {
  const respell = (name: string) => SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), name);
  return Object.entries(table).map(([name, value]) => [prefix + respell(name).toUpperCase(), value]);
}

function offsets(members: object, path = ""): [string, number][] {
  return Object.entries(members).flatMap(([name, value]) =>
    typeof value === "number" ? [[`offsetof(SDL_Event, ${path}${name})`, value]] : offsets(value, `${path}${name}.`),
  );
}

test("every constant and offset is what a C compiler finds in SDL2's headers", async () => {
  const claims = [
    ["sizeof(SDL_Event)", EVENT_SIZE],
    ...offsets(EVENT),
    ...constants("SDL_", SDL),
    ...constants("SDL_BUTTON_", BUTTON_CODES),
    ...constants("SDL_CONTROLLER_BUTTON_", PAD_BUTTON_CODES),
    ...constants("SDL_CONTROLLER_AXIS_", PAD_AXIS_CODES),
    ...constants("SDL_SCANCODE_", SCANCODES),
  ];
  const folder = folderWith({
    "abi.c": `
      #define SDL_MAIN_HANDLED
      #include <SDL.h>
      #include <stddef.h>
      #include <stdio.h>
      #define SHOW(expression) printf("%s = %ld\\n", #expression, (long)(expression));
      int main(void) { ${claims.map(([expression]) => `SHOW(${expression})`).join("\n")} }`,
  });
  const flags = (await $`sdl2-config --cflags`.text()).trim().split(/\s+/);
  await $`cc ${flags} abi.c -o abi`.cwd(folder).quiet();
  const printed = await $`${join(folder, "abi")}`.text();
  expect(claims.map(([expression, value]) => `${expression} = ${value}`)).toEqual(printed.trim().split("\n"));
});

test("the version is the one that SDL2's own tool gives", async () => {
  expect(sdlVersion()).toBe((await $`sdl2-config --version`.text()).trim());
});
