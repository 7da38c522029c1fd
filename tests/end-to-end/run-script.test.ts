import { describe, expect, test } from "bun:test";
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith, projectRoot } from "../support/files.ts";

const SDL = ["libsdl2-2.0-0", "libsdl2-mixer-2.0-0"];
const PLAYING = [...SDL, "libvulkan1", "mesa-vulkan-drivers"];
const INSTALL = "apt-get install -y --no-install-recommends";
const REAL_TOOLS = "bash sh env sed grep dirname mkdir mktemp rm mv ln cp touch".split(" ");

/** Stand-ins for the programs that would change the machine. They note their calls in $MACHINE/calls. */
const MOCKS = {
  id: 'echo "$USER_ID"',
  sudo: 'echo "sudo $1" >>"$MACHINE/calls"; exec "$@"',
  "dpkg-query": 'for name; do grep -s "<$name " "$MACHINE/installed"; done',
  "apt-get": `
    echo "apt-get $*" >>"$MACHINE/calls"; echo chatter
    [ "$FAILING" != "apt-get $1" ] || exit 100
    for name; do
      echo "<$name amd64 installed>" >>"$MACHINE/installed"
      [ "$name" != npm ] || cp "$MACHINE/mocks/npm" "$MACHINE/bin"
    done`,
  npm: `
    for last; do :; done
    echo "npm $1 $last" >>"$MACHINE/calls"; echo chatter
    mkdir -p "$3/node_modules/@oven/bun-a-musl/bin" "$3/node_modules/@oven/bun-b/bin"
    touch "$3/node_modules/@oven/bun-a-musl/bin/bun"
    cp "$MACHINE/mocks/bun" "$3/node_modules/@oven/bun-b/bin"`,
  bun: `
    [ "$1" = install ] || exec "$REAL_BUN" "$@"
    echo "bun $*" >>"$MACHINE/calls"; echo chatter
    mkdir -p node_modules
    [ "$FAILING" != "bun install" ]`,
};

const PROJECT = {
  "package.json": JSON.stringify(
    {
      packageManager: `bun@${Bun.version}`,
      scripts: {
        game: "bun echo.ts",
        wait: "bun wait.ts",
        test: "bun echo.ts",
        doctor: "exit 7",
        check: "linter",
        bench: "bun echo.ts",
      },
    },
    null,
    2,
  ),
  "bun.lock": "",
  "echo.ts": "console.log(JSON.stringify([process.env.BUNSEN_CWD, ...process.argv.slice(2)]));",
  "wait.ts": `
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => setTimeout(() => process.exit(0), 20));
    setTimeout(() => process.exit(9), 60_000);
    console.log("ready");`,
};

/** A copy of ./run in a small project, on a made-up Debian that lacks nothing unless the options say so. */
function machineWith({ installed = PLAYING, without = [] as string[], variables = {} } = {}) {
  const root = folderWith({
    calls: "",
    installed: installed.map((name) => `<${name.includes(" ") ? name : `${name} amd64`} installed>\n`).join(""),
    "etc/debian_version": "",
  });
  const path = (name: string) => join(root, name);
  function write(name: string, contents = ""): void {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents, { mode: 0o755 });
  }

  for (const [name, contents] of Object.entries(PROJECT)) write(`my game/${name}`, contents);
  write("my game/node_modules/.bin/linter", "#!/usr/bin/env node\nconsole.log('clean');");
  copyFileSync(join(projectRoot, "run"), path("my game/run"));
  for (const [name, body] of Object.entries(MOCKS)) {
    for (const folder of ["mocks", "bin"]) write(`${folder}/${name}`, `#!/bin/sh\n${body}\n`);
  }
  for (const tool of REAL_TOOLS) symlinkSync(Bun.which(tool), path(`bin/${tool}`));
  for (const name of without) rmSync(path(name), { recursive: true });

  const system = { PATH: path("bin"), HOME: root, OSTYPE: "linux-gnu", BUNSEN_SYSTEM_ROOT: root };
  const env = { ...system, MACHINE: root, REAL_BUN: process.execPath, USER_ID: "0", ...variables };
  const options = { cwd: root, env };
  const script = path("my game/run");

  function takeCalls(): string[] {
    const calls = readFileSync(path("calls"), "utf8").split("\n").filter(Boolean);
    write("calls");
    return calls;
  }

  function run(...args: string[]) {
    const { exitCode, stdout, stderr } = Bun.spawnSync([script, ...args], options);
    return { code: exitCode, stdout: String(stdout), stderr: String(stderr), calls: takeCalls() };
  }

  async function runInTerminal(answer: string) {
    let screen = "";
    const data = (terminal: Bun.Terminal, bytes: Uint8Array) => {
      screen += Buffer.from(bytes).toString();
      if (screen.endsWith("[y/N] ")) terminal.write(`${answer}\n`);
    };
    const child = Bun.spawn([script, "game"], { ...options, terminal: { data } });
    const code = await child.exited;
    child.terminal.close();
    return { code, screen, calls: takeCalls() };
  }

  return { root, path, script, options, write, run, runInTerminal };
}

describe("running", () => {
  test("with nothing missing, the script gets its arguments and the caller's folder, and nothing else is printed", () => {
    const { root, run } = machineWith();
    const args = ["a b", "", "$HOME", "*", "--help"];
    const stdout = `${JSON.stringify([root, ...args])}\n`;
    expect(run("game", ...args)).toEqual({ code: 0, stdout, stderr: "", calls: [] });
  });

  test("the script's exit code comes back", () => {
    expect(machineWith().run("doctor")).toMatchObject({ code: 7, stderr: "" });
  });

  test.each([
    ["SIGINT", "group"],
    ["SIGINT", "process"],
    ["SIGTERM", "process"],
  ])("%s to the %s reaches the script, which ends in its own way", async (signal, target) => {
    const { script, options } = machineWith();
    const child = Bun.spawn([script, "wait"], { ...options, detached: true });
    await child.stdout.getReader().read();
    process.kill(target === "group" ? -child.pid : child.pid, signal);
    expect(await child.exited).toBe(0);
  });

  test("no command lists the commands, and an unknown one does so with exit code 2, installing nothing", () => {
    const { run } = machineWith({ installed: [], without: ["bin/bun"] });
    const list = expect.stringContaining("  game\n  wait\n  test\n  doctor\n  check\n");
    expect(run()).toEqual({ code: 0, stdout: list, stderr: "", calls: [] });
    expect(run("gam")).toEqual({ code: 2, stdout: "", stderr: list, calls: [] });
  });

  test("a checker that asks for node runs with no node, or with a broken one", () => {
    const { run, write } = machineWith();
    expect(run("check")).toMatchObject({ code: 0, stdout: "clean\n" });
    write("bin/node", "#!/bin/sh\nexit 1");
    expect(run("check")).toMatchObject({ code: 0, stdout: "clean\n" });
  });
});

describe("Bun and the packages", () => {
  test("a bare machine gets everything once, with the chatter on standard error", () => {
    const { root, run } = machineWith({ installed: [], without: ["bin/bun", "bin/npm", "my game/node_modules"] });
    const stdout = `${JSON.stringify([root])}\n`;
    const calls = [
      "apt-get update",
      `${INSTALL} ${PLAYING.join(" ")} npm`,
      `npm install bun@${Bun.version}`,
      "bun install --frozen-lockfile",
    ];
    expect(run("game")).toMatchObject({ code: 0, stdout, calls });
    expect(run("game")).toEqual({ code: 0, stdout, stderr: "", calls: [] });
  });

  test("a Bun of another version is passed over", () => {
    const { run, write } = machineWith();
    write("bin/bun", "#!/bin/sh\necho 1.0.0");
    const stdout = expect.stringContaining("argument");
    expect(run("game", "argument")).toMatchObject({ code: 0, stdout, calls: [`npm install bun@${Bun.version}`] });
  });

  test("a newer lock file installs the packages again", () => {
    const { run, path } = machineWith();
    utimesSync(path("my game/node_modules"), 0, 0);
    expect(run("game").calls).toEqual(["bun install --frozen-lockfile"]);
    expect(run("game").calls).toEqual([]);
  });

  test("an install that failed half-way is tried again", () => {
    const { run } = machineWith({ without: ["my game/node_modules"], variables: { FAILING: "bun install" } });
    expect(run("game").code).toBe(1);
    expect(run("game").calls).toEqual(["bun install --frozen-lockfile"]);
  });
});

describe("system packages", () => {
  test("only what is missing is installed, and a 32-bit copy does not count", () => {
    const { run } = machineWith({ installed: [...SDL, "libvulkan1 i386", "mesa-vulkan-drivers"] });
    expect(run("game").calls).toEqual(["apt-get update", `${INSTALL} libvulkan1`]);
  });

  test("check and doctor install none", () => {
    const { run } = machineWith({ installed: [] });
    expect([...run("check").calls, ...run("doctor").calls]).toEqual([]);
  });

  test("another Vulkan driver stands in for Mesa's, except in tests, which also get their tools", () => {
    const { run, write } = machineWith({ installed: [...SDL, "libvulkan1"] });
    write("usr/share/vulkan/icd.d/nvidia_icd.json");
    expect(run("game").calls).toEqual([]);
    const tools = "mesa-vulkan-drivers vulkan-validationlayers libvulkan-dev libsdl2-dev gcc xvfb xdotool glslc weston";
    expect(run("test").calls[1].split(" ")).toEqual(
      expect.arrayContaining([...tools.split(" "), "libsdl2-mixer-dev", "sox", "git"]),
    );
  });

  test("the benchmark gets a C compiler, the Vulkan headers and glslc", () => {
    const { calls } = machineWith().run("bench");
    expect(calls[1].split(" ")).toEqual(expect.arrayContaining(["gcc", "libc6-dev", "libvulkan-dev", "glslc"]));
  });

  test("Ubuntu 22.04 is not asked for glslc, which it lacks", () => {
    const { run, write } = machineWith();
    write("etc/os-release", "UBUNTU_CODENAME=jammy");
    expect(run("test").calls[1]).not.toContain("glslc");
  });

  test("a broken package source does not stop the run, but a failed install does", () => {
    const failing = (FAILING: string) => machineWith({ installed: [], variables: { FAILING } }).run("game");
    expect(failing("apt-get update").code).toBe(0);
    expect(failing("apt-get install")).toMatchObject({ code: 1, stdout: "" });
  });

  test("a user with no terminal is shown the command, and nothing runs", () => {
    const { run } = machineWith({ installed: [], variables: { USER_ID: "1000" } });
    const stderr = expect.stringContaining(`sudo ${INSTALL} ${PLAYING.join(" ")}\n`);
    expect(run("game")).toEqual({ code: 1, stdout: "", stderr, calls: [] });
  });

  test("a user at a terminal is asked first", async () => {
    const { runInTerminal } = machineWith({ installed: [], variables: { USER_ID: "1000" } });
    expect(await runInTerminal("")).toEqual({ code: 1, screen: expect.stringContaining(INSTALL), calls: [] });
    const calls = ["sudo apt-get", "apt-get update", "sudo env", `${INSTALL} ${PLAYING.join(" ")}`];
    expect(await runInTerminal("y")).toMatchObject({ code: 0, calls });
  });

  test.each([
    ["dnf", "linux-gnu", "sudo dnf install SDL2 SDL2_mixer\n", "usr", "lib64/libSDL2-2.0.so.0"],
    ["pacman", "linux-gnu", "sudo pacman -S sdl2-compat sdl2_mixer\n", "usr", "lib/libSDL2-2.0.so.0"],
    ["brew", "darwin24", "brew install sdl2 sdl2_mixer\n", "opt/homebrew", "lib/libSDL2-2.0.0.dylib"],
  ])("a system with %s is told what it lacks, and the script still runs", (manager, OSTYPE, advice, prefix, sdl) => {
    const { run, write } = machineWith({ without: ["etc/debian_version"], variables: { OSTYPE } });
    for (const file of [`bin/${manager}`, `${prefix}/lib/libvulkan.1`, `${prefix}/etc/vulkan/icd.d/a.json`])
      write(file);
    expect(run("game")).toMatchObject({ code: 0, stderr: expect.stringContaining(advice), calls: [] });
    for (const name of ["SDL2", "SDL2_mixer"]) write(`${prefix}/${sdl.replace("SDL2", name)}`);
    expect(run("game")).toMatchObject({ code: 0, stderr: "", calls: [] });
  });
});
