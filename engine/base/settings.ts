// What goes into a run, and what comes out. Every layer above may read the one and add to the other.
import type { Flag } from "./flags.ts";

export type Quality = "low" | "medium" | "high";

/** Of a window, or of the picture when there is none. */
export const DEFAULT_SIZE = { width: 1280, height: 720 } as const;

/** How an app was asked to run. */
export interface Settings {
  readonly title: string;
  /** The game's folder, which holds `assets/` and `shaders/`. */
  readonly root: string;
  readonly headless: boolean;
  readonly size: { width: number; height: number };
  /** Undefined leaves it to the renderer. */
  readonly quality: Quality | undefined;
  readonly gpu: string | undefined;
  readonly seed: number;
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
  frames: number;
  /** Null, like `width` and `height`, when nothing draws. */
  device: string | null;
  width: number | null;
  height: number | null;
  /** Null when the validation layer was off. */
  validationErrors: number | null;
  leakedObjects: number;
  swapchainRebuilds: number;
  shaderReloads: number;
  codeReloads: number;
  assetReloads: number;
  /** Of all three kinds. */
  failedReloads: number;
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
