import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "./files.ts";
import { until } from "./until.ts";

/** Eight-bit RGBA, top row first. */
interface Capture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** A private X server with no window manager. */
export interface Display extends AsyncDisposable {
  /** The whole environment for a child process that is to open its windows here. */
  readonly env: NodeJS.ProcessEnv;
  /** Runs xdotool and gives its output. Throws if it fails. */
  xdotool(...args: (string | number)[]): Promise<string>;
  /** Waits for a visible window whose title matches, gives it the keyboard, and returns its id. */
  findWindow(titlePattern: string | RegExp): Promise<string>;
  /** What the screen shows where the window is. Any part beyond the screen's edge is transparent black. */
  capture(windowId: string): Promise<Capture>;
}

/** Starts an Xvfb that lives until the result is disposed. */
export async function startDisplay({ width = 1600, height = 1000 } = {}): Promise<Display> {
  const folder = folderWith();
  // Without -noreset the server restarts whenever its last client leaves, and turns the next one away.
  const options = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-fbdir", folder];
  const log = join(folder, "log");
  const server = Bun.spawn(["Xvfb", ...options, "-screen", "0", `${width}x${height}x24`], { stderr: Bun.file(log) });
  const number = await firstLine(server.stdout);
  if (!number) throw new Error(`Xvfb did not start:\n${readFileSync(log, "utf8")}`);
  const env = { ...environmentWithoutDisplay(), DISPLAY: `:${number}`, SDL_VIDEODRIVER: "x11" };

  async function tryXdotool(...args: (string | number)[]) {
    const child = Bun.spawn(["xdotool", ...args.map(String)], { env: { ...env, LC_ALL: "C.UTF-8" }, stderr: "pipe" });
    const [output, errors, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
    return { output: output.trim(), errors, code };
  }

  async function xdotool(...args: (string | number)[]): Promise<string> {
    const { output, errors, code } = await tryXdotool(...args);
    if (code !== 0) throw new Error(`xdotool ${args.join(" ")} failed:\n${errors}`);
    return output;
  }

  return {
    env,
    xdotool,
    async findWindow(titlePattern) {
      const pattern = typeof titlePattern === "string" ? titlePattern : titlePattern.source;
      const search = async () => (await tryXdotool("search", "--onlyvisible", "--limit", 1, "--name", pattern)).output;
      const id = await until(`a window titled ${titlePattern}`, search);
      await xdotool("windowfocus", "--sync", id);
      return id;
    },
    async capture(windowId) {
      const geometry = await xdotool("getwindowgeometry", windowId);
      const [left, top, columns, rows] = geometry
        .match(/(-?\d+),(-?\d+).*?(\d+)x(\d+)/s)
        .slice(1)
        .map(Number);
      return cropScreen(readFileSync(join(folder, "Xvfb_screen0")), left, top, columns, rows);
    },
    async [Symbol.asyncDispose]() {
      server.kill();
      await server.exited;
    },
  };
}

/** This process's environment, cut off from the desktop that the tests may be running on. */
export function environmentWithoutDisplay(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
    XDG_RUNTIME_DIR: undefined,
    SDL_VIDEODRIVER: undefined,
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
  };
}

async function firstLine(stream: ReadableStream<Uint8Array>): Promise<string> {
  let text = "";
  for await (const chunk of stream.values({ preventCancel: true })) {
    text += Buffer.from(chunk).toString();
    if (text.includes("\n")) break;
  }
  return text.trim();
}

/** Offsets of the big-endian fields that head an XWD file. A table of colours follows, then BGRX pixels. */
const XWD = { headerSize: 0, width: 16, height: 20, bytesPerLine: 48, colourCount: 76 };
const XWD_COLOUR_SIZE = 12;

function cropScreen(file: Buffer, left: number, top: number, width: number, height: number): Capture {
  const field = (name: keyof typeof XWD) => file.readUInt32BE(XWD[name]);
  const start = field("headerSize") + field("colourCount") * XWD_COLOUR_SIZE;
  const right = Math.min(left + width, field("width"));
  const bottom = Math.min(top + height, field("height"));
  const pixels = Buffer.alloc(width * height * 4);
  for (let y = Math.max(top, 0); y < bottom; y++) {
    const row = start + y * field("bytesPerLine");
    for (let x = Math.max(left, 0); x < right; x++) {
      const rgb = file.readUInt32LE(row + x * 4);
      pixels.writeInt32BE((rgb << 8) | 0xff, ((y - top) * width + x - left) * 4);
    }
  }
  return { width, height, pixels: new Uint8Array(pixels) };
}
