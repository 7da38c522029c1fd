import { messageOf } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { Plugin, PluginHost } from "../../ecs/plugin.ts";
import { HASH_SCHEME } from "../../ecs/state-hash.ts";
import type { System } from "../../ecs/system.ts";
import { Display } from "../../scene/display.ts";
import type { Probe } from "../probe.ts";
import type { RunningApp } from "../running-app.ts";
import { digestOf } from "./digests.ts";
import { finishLoadsBetweenFrames } from "./lockstep.ts";
import type { RecordedFrame, Recording, Size } from "./recording.ts";
import { MAX_BYTES, writeRecording } from "./replay-file.ts";

/** The rest of a file is kept for settings and saves. */
const MAX_INPUT_BYTES = 0.75 * MAX_BYTES;

/** What `--record` does. It writes its file when it is built, after a fault, and when the app ends. */
export class Recorder implements Plugin, Probe, Disposable {
  readonly name = "record";
  readonly #recording: Recording;
  #display: Display | undefined;
  #size: Size;
  /** The one that is running, unless the recording is full. */
  #frame: RecordedFrame | undefined;
  #bytes = 0;

  constructor(
    private readonly app: RunningApp,
    private readonly path: string,
    flags: Recording["flags"],
    private readonly log: Log,
  ) {
    const { title, seed, size } = app.settings;
    const empty = { files: {}, frames: [], parts: [], digests: [], reloaded: [] };
    this.#recording = { title, seed, flags, size, hashScheme: HASH_SCHEME, ...empty };
    this.#size = size;
  }

  build(host: PluginHost): void {
    if (host.world.hasResource(Display)) this.#display = host.world.resource(Display);
    this.#size = this.#recording.size = { ...(this.#display?.size ?? this.#size) };
    // A path that cannot be written should be known before an hour of play.
    writeRecording(this.path, this.#recording);
    finishLoadsBetweenFrames(host);
    host.own(this.app.watch(this));
    host.own(this);
  }

  beforeFrame(seconds: number): void {
    if (this.#bytes > MAX_INPUT_BYTES) return;
    this.#frame = { seconds };
    this.#recording.frames.push(this.#frame);
  }

  /** Tools take their own keys out between these two systems. An app may lack either. */
  afterSystem({ name }: System): void {
    if (!this.#frame || !this.#display || (name !== "window.poll" && name !== "input.read")) return;
    const { events, size } = this.#display;
    this.#frame.events = events.length > 0 ? [...events] : undefined;
    if (size.width !== this.#size.width || size.height !== this.#size.height)
      this.#size = this.#frame.size = { width: size.width, height: size.height };
  }

  afterTick(): void {
    const { digests, parts, error } = this.#recording;
    // From an error on, the state is that of a game with a system missing.
    if (!this.#frame || error) return;
    const digest = digestOf(this.app, parts);
    digests.push(digest);
    this.#bytes += `"${digest}",`.length;
  }

  afterFrame(): void {
    if (!this.#frame) return;
    this.#bytes += JSON.stringify(this.#frame).length + 1;
    this.#frame = undefined;
    if (this.#bytes > MAX_INPUT_BYTES) this.log.warn(`${this.path} is full, so the rest of this run is not recorded.`);
  }

  afterFault(error: unknown): void {
    this.noteError(error);
    try {
      this.#write();
    } catch (problem) {
      this.log.warn(messageOf(problem));
    }
  }

  afterReload(): void {
    this.#noteReload("code");
  }

  noteError(error: unknown): void {
    if (this.#bytes > MAX_INPUT_BYTES && !this.#frame) return;
    this.#recording.error ??= { frame: this.#recording.frames.length, message: messageOf(error) };
  }

  [Symbol.dispose](): void {
    // Under `app.start`, an error goes straight to whoever called `step`.
    if (this.#frame) this.noteError("A system threw an error.");
    this.#write();
  }

  #write(): void {
    try {
      if (this.app.settings.live && this.app.report().assetReloads > 0) this.#noteReload("assets");
    } catch {
      // A game that has failed may fail to report too, and then its recording matters most.
    }
    for (const [name, bytes] of this.app.settings.replay?.files ?? [])
      if (bytes) this.#recording.files[name] = bytes.toBase64();
    writeRecording(this.path, this.#recording);
  }

  #noteReload(kind: Recording["reloaded"][number]): void {
    if (!this.#recording.reloaded.includes(kind)) this.#recording.reloaded.push(kind);
  }
}
