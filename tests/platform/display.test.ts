import { expect, test } from "bun:test";
import { startDisplay } from "../support/display.ts";
import { folderWith } from "../support/files.ts";
import { until } from "../support/until.ts";

/** Shows a 30x20 window at (-5, 7): orange, with a blue pixel at (8, 3). */
const PAINTER = `
  #define SDL_MAIN_HANDLED
  #include <SDL.h>
  int main(void) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("Painted", -5, 7, 30, 20, 0);
    SDL_Surface *surface = SDL_GetWindowSurface(window);
    SDL_FillRect(surface, NULL, SDL_MapRGB(surface->format, 250, 128, 10));
    SDL_FillRect(surface, &(SDL_Rect){8, 3, 1, 1}, SDL_MapRGB(surface->format, 0, 0, 255));
    for (; !SDL_QuitRequested(); SDL_Delay(10)) SDL_UpdateWindowSurface(window);
  }`;

test.skipIf(process.platform !== "linux")("a capture holds the window's pixels as they are on screen", async () => {
  const folder = folderWith({ "painter.c": PAINTER });
  await Bun.$`sh -c ${"cc painter.c -o painter $(sdl2-config --cflags --libs)"}`.cwd(folder).quiet();
  await using display = await startDisplay({ width: 100, height: 80 });
  await using _painter = Bun.spawn([`${folder}/painter`], {
    env: { ...display.env, SDL_FRAMEBUFFER_ACCELERATION: "0" },
  });
  const id = await display.findWindow(/^Paint/);

  const { width, height, pixels } = await until("the paint", async () => {
    const capture = await display.capture(id);
    return capture.pixels.at(-2) > 0 && capture;
  });
  const pixelAt = (x: number, y: number) => [...pixels.subarray((y * width + x) * 4).slice(0, 4)];
  expect([width, height]).toEqual([30, 20]);
  expect(pixelAt(8, 3)).toEqual([0, 0, 255, 255]);
  expect(pixelAt(5, 0)).toEqual([250, 128, 10, 255]);
  expect(pixelAt(4, 0)).toEqual([0, 0, 0, 0]);
});
