// What goes into a run, and what comes out. Every layer above may read the one and add to the other.
import type { Flag } from "./flags.ts";

/** What `--quality` takes. */
export type Quality = "low" | "medium" | "high";

/** Of a window, or of the picture when there is none. */
export const DEFAULT_SIZE = { width: 1280, height: 720 } as const;

/** How an app was asked to run. */
export interface Settings {
  /** For the window and the help. */
  readonly title: string;
  /** The game's folder, which holds `assets/` and `shaders/`. */
  readonly root: string;
  /** Whether it runs without a window. */
  readonly headless: boolean;
  /** What the window or the picture starts as. `Display` has the present size. */
  readonly size: { width: number; height: number };
  /** Undefined leaves it to the renderer. */
  readonly quality: Quality | undefined;
  /** The name or index that `--gpu` gave. */
  readonly gpu: string | undefined;
  /** Of the app's random numbers. */
  readonly seed: number;
  /** Whether the Vulkan validation layer was asked for. */
  readonly validate: boolean;
  /** Whether saved files are reloaded, and errors in them leave the game open. Never in a packed game. */
  readonly live: boolean;
  /** @internal Which frames are drawn. Only a test asks for less than every frame, and with `never` there is no GPU at all. */
  readonly drawing: "everyFrame" | "screenshots" | "never";
  /** @internal A test's own folder for saves and settings, in place of any other. */
  readonly dataFolder?: string;
  /** Set under `--record` and `--replay`. */
  readonly replay?: {
    readonly mode: "record" | "play";
    /** @internal The files of the data folder that the recorded run used, as it found them, if it did. */
    readonly files: Map<string, Uint8Array | undefined>;
  };
  /** The value of a flag, or undefined if it was not given. */
  flag<Value>(flag: Flag<Value>): Value | undefined;
}

/** What `--report` writes. */
export interface Report {
  /** How many have run. */
  frames: number;
  /** Null, like `width` and `height`, when nothing draws. */
  device: string | null;
  /** Of the last frame, in pixels. */
  width: number | null;
  /** Of the last frame, in pixels. */
  height: number | null;
  /** Null when the validation layer was off. */
  validationErrors: number | null;
  /** Vulkan objects that were still alive when the GPU was disposed. */
  leakedObjects: number;
  /** How often the swapchain was made again, as after a resize. */
  swapchainRebuilds: number;
  /** How often a pipeline took up a saved shader. */
  shaderReloads: number;
  /** How often saved code was reloaded. */
  codeReloads: number;
  /** How often a saved asset was reloaded. */
  assetReloads: number;
  /** Of all three kinds. */
  failedReloads: number;
  /** How many there are now. */
  entities: number;
  /** In the last frame. */
  drawCalls: number;
  /** Main-thread time for each frame, without waits for the GPU or the display. Null when no frame ran. */
  cpuFrameMs: { p50: number; p99: number } | null;
  /** A digest of the world's simulated state. */
  readonly stateHash: string;
  /** Whatever the app adds. */
  game: Record<string, unknown>;
}
