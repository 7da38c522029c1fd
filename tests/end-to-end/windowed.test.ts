import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { environmentWithoutDisplay, startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, readPng, within } from "../support/pixels.ts";
import { CLI, runProgram, startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

const isWarm = (r, g, b) => r > 180 && g > 100 && r > b + 40;
const readReport = (folder) => JSON.parse(readFileSync(join(folder, "a.json"), "utf8"));

test.each([
  ["triangle", "^Triangle"],
  ["vulkan-triangle", "^Vulkan triangle"],
])("%s follows its window's size, and ends in order on SIGTERM", async (name, title) => {
  await using display = await startDisplay();
  const folder = folderWith();
  using program = startProgram(CLI, ["example", name, "--validate", "--size=200x200", "--report=a.json"], {
    env: display.env,
    cwd: folder,
  });
  const window = await display.findWindow(title);
  // The triangle's centroid is half way across, and two thirds of the way from its tip at 15% to its base at 85%.
  const centredIn = (width, height) => async () => {
    const { x, y } = findPixels(await display.capture(window), (r, g, b) => r + g + b > 0);
    return Math.hypot(x - width / 2, y - height * (0.15 + (0.7 * 2) / 3)) < 2;
  };
  await until("the triangle", centredIn(200, 200));
  await display.xdotool("windowsize", window, "400", "300");
  await until("the larger triangle", centredIn(400, 300));
  program.child.kill("SIGTERM");
  expect([await program.exited, program.stderr]).toEqual([0, expect.not.stringContaining("error")]);
  expect(readReport(folder)).toMatchObject({
    validationErrors: 0,
    leakedObjects: 0,
    swapchainRebuilds: within(2),
  });
});

test("the game comes back in the same window after its device is lost", async () => {
  await using display = await startDisplay();
  const folder = folderWith();
  const flags = ["--autoplay", "--validate", "--size=240x160", "--report=a.json"];
  using game = startProgram(join(projectRoot, "tests/support/losing-game.ts"), flags, {
    env: display.env,
    cwd: folder,
  });
  const window = await display.findWindow("^Last Light");
  const drawsTheBeacon = async () => {
    const before = await display.capture(window);
    await until("a new picture of the beacon", async () => {
      const now = await display.capture(window);
      return findPixels(now, isWarm).share > 0.001 && !Bun.deepEquals(now, before);
    });
  };
  for (const losses of [1, 2]) {
    await drawsTheBeacon();
    game.child.kill("SIGUSR2");
    await until("the loss", () => game.stderr.split("The GPU was reset").length > losses);
  }
  await drawsTheBeacon();
  game.child.kill("SIGINT");
  expect([await game.exited, game.stderr]).toEqual([0, expect.not.stringContaining("error")]);
  expect(readReport(folder)).toMatchObject({ validationErrors: 0, leakedObjects: 0, game: { outcome: "playing" } });
});

test("the display's size is that of the frames, also when the system refuses to go fullscreen", async () => {
  await using display = await startDisplay({ width: 800, height: 600 });
  const source = `import { createApp, Display, sketch } from ${JSON.stringify(join(projectRoot, "engine/index.ts"))};
    let since = 0;
    const watch = sketch((gpu) => (target, { world }) => {
      gpu.renderPass({ color: target });
      const { window, size } = world.resource(Display);
      if (window.fullscreen && ++since === 30) console.log(size.width === target.width ? "agree" : "differ");
    });
    await createApp({ title: "Sizes", plugins: [watch] }).run();`;
  using program = startProgram(join(folderWith({ "main.ts": source }), "main.ts"), ["--validate", "--size=320x240"], {
    env: display.env,
  });
  await display.findWindow("^Sizes");
  await display.xdotool("key", "F11");
  expect(await until("a verdict", () => program.stdout.trim())).toBe("agree");
  program.child.kill("SIGTERM");
  expect(await program.exited).toBe(0);
});

test("the game plays on Wayland", async () => {
  await using display = await startDisplay();
  const folder = folderWith();
  const session = { XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: "wayland-test" };
  // SDL 2.26 crashes under Weston's headless back end, so Weston shows its screen in the X server.
  const options = [
    "--backend=x11-backend.so",
    "--use-pixman",
    "--no-config",
    "--idle-time=0",
    "--shell=kiosk-shell.so",
    "--width=480",
    "--height=320",
  ];
  await using weston = Bun.spawn(["weston", ...options, `--socket=${session.WAYLAND_DISPLAY}`], {
    env: { ...display.env, XDG_RUNTIME_DIR: folder },
    stdout: "ignore",
    stderr: "ignore",
  });
  await until("Weston", () => existsSync(join(folder, session.WAYLAND_DISPLAY)) || weston.exitCode !== null);

  // With no X display to fall back on, whatever appears in Weston's window came through Wayland.
  const env = { ...environmentWithoutDisplay(), ...session, SDL_VIDEODRIVER: "wayland" };
  using game = startProgram(
    join(projectRoot, "game/main.ts"),
    ["--autoplay", "--validate", "--screenshot=a.png", "--report=a.json"],
    { env, cwd: folder },
  );
  const screen = (await display.xdotool("search", "--sync", "--onlyvisible", "--class", "weston")).trim();
  await until(
    "the beacon on Weston's screen",
    async () => game.child.exitCode !== null || findPixels(await display.capture(screen), isWarm).share > 0.001,
  );
  game.child.kill("SIGINT");
  expect([await game.exited, game.output]).toEqual([0, expect.not.stringMatching(/error|no display/)]);
  // The kiosk shell makes the window fill its screen, and Wayland tells of that in no other way than the window's size.
  expect(readReport(folder)).toMatchObject({ validationErrors: 0, leakedObjects: 0, width: 480, height: 320 });
  expect(findPixels(await readPng(join(folder, "a.png")), isWarm).share).toBeGreaterThan(0.001);
});

test.each([
  [
    "driver",
    { VK_DRIVER_FILES: "/nonexistent.json", VK_ICD_FILENAMES: "/nonexistent.json" },
    /No Vulkan driver.*install mesa-vulkan-drivers/s,
  ],
  ["loader", { BUNSEN_VULKAN: "/nonexistent.so" }, /Cannot load the Vulkan loader.*install libvulkan1/s],
  ["SDL2", { BUNSEN_SDL2: "/nonexistent.so" }, /Cannot load SDL2.*install libsdl2/s],
])("with no %s, the game and the doctor say what to install, in a few lines", async (_, missing, remedy) => {
  await using display = await startDisplay();
  const env = { ...display.env, ...missing };
  const game = await runProgram(join(projectRoot, "game/main.ts"), ["--frames=1"], { env });
  expect([game.code, game.stderr]).toEqual([1, expect.stringMatching(remedy)]);
  expect(game.output.trim().split("\n")).toHaveLength(2);
  expect((await runProgram(CLI, ["doctor"], { env })).stdout).toMatch(remedy);
});
