import { mat4, type ReadonlyVec3, vec3 } from "gl-matrix";
import { checkOptions } from "../base/options.ts";
import type { Entity, EntityRef } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import type { Gains, Recording } from "../platform/mixer.ts";
import { Transform } from "../scene/components.ts";
import { worldMatrix } from "../scene/transforms.ts";
import { checkSeconds, Level } from "./level.ts";
import type { Ears } from "./listener.ts";

/** How to play a sound. With neither `position` nor `follow`, it is heard the same everywhere. */
export interface SoundOptions {
  /** From 0 to 1. Default: 1. */
  volume?: number;
  /** Plays it again and again until it is stopped. */
  loop?: boolean;
  /** Default: "effects". */
  group?: string;
  /** The seconds that it takes to rise from silence. */
  fade?: number;
  /** Where it is in the world. */
  position?: ReadonlyVec3;
  /** It moves with this entity, and ends with it. */
  follow?: Entity;
  /** It is at full volume within this many metres. Default: 5. */
  near?: number;
  /** It is silent from this many metres. Default: 20 times `near`. */
  far?: number;
}

/** One playing of a sound. It tells nothing, so a game cannot come to depend on the device. Once over, it ignores calls. */
export interface Voice {
  /** Ends it, after fading out for this many seconds. */
  stop(options?: { fade?: number }): void;
  /** Changes its volume, over `fade` seconds. */
  setVolume(volume: number, options?: { fade?: number }): void;
  /** Puts it at a place in the world. It no longer follows an entity. */
  moveTo(position: ReadonlyVec3): void;
}

const OPTIONS = ["volume", "loop", "group", "fade", "position", "follow", "near", "far"];
/** Long enough that a sound which ends with its entity does not click. */
const ORPHAN_FADE_SECONDS = 0.05;

export class PlayingVoice implements Voice, Gains {
  left = 0;
  right = 0;
  /** In the louder ear, counting a fade in as done. */
  loudness = 0;
  channel: number | undefined;
  readonly loop: boolean;
  readonly #level: Level;
  readonly #near: number;
  readonly #far: number;
  #position: vec3 | undefined;
  #followed: EntityRef | undefined;
  #stopping = false;

  constructor(
    private readonly world: World,
    public recording: Recording | undefined,
    readonly group: Level,
    options: SoundOptions,
  ) {
    checkOptions("audio.play", options, OPTIONS);
    const { volume = 1, loop = false, fade = 0, position, follow, near = 5, far = 20 * near } = options;
    if (!(near > 0 && far > near)) throw new RangeError(`A sound needs 0 < near < far, not ${near} and ${far}.`);
    this.loop = loop;
    this.#level = new Level(0).fadeTo(volume, fade);
    this.#near = near;
    this.#far = far;
    if (position !== undefined) this.moveTo(position);
    if (follow === undefined) return;
    if (position !== undefined) throw new TypeError("A sound takes a position or an entity to follow, not both.");
    if (!world.has(follow, Transform)) throw new TypeError(`A sound cannot follow ${follow}: it has no Transform.`);
    this.moveTo(mat4.getTranslation(vec3.create(), worldMatrix(world, follow)));
    this.#followed = world.ref(follow);
  }

  get stopped(): boolean {
    return this.#stopping && this.#level.value === 0;
  }

  stop(options: { fade?: number } = {}): void {
    this.#level.fadeTo(0, fadeOf("stop", options));
    this.#stopping = true;
  }

  setVolume(volume: number, options: { fade?: number } = {}): void {
    if (!this.#stopping) this.#level.fadeTo(volume, fadeOf("setVolume", options));
  }

  moveTo(position: ReadonlyVec3): void {
    if (position?.length !== 3) throw new TypeError(`A sound's position is 3 numbers, not ${Bun.inspect(position)}.`);
    this.#position = vec3.copy(this.#position ?? vec3.create(), position);
    this.#followed = undefined;
  }

  /** Moves on by a frame, and works out the gains. `scratch` is overwritten. */
  advance(seconds: number, master: number, ears: Ears, scratch: mat4): void {
    this.#follow(scratch);
    this.#level.advance(seconds);
    const { value, target } = this.#level;
    this.left = this.right = master * this.group.value;
    if (this.#position) ears.hear(this, this.#position, this.#near, this.#far);
    this.loudness = Math.max(this.left, this.right) * Math.max(value, target);
    this.left *= value;
    this.right *= value;
  }

  #follow(scratch: mat4): void {
    if (this.#followed === undefined || !this.#position) return;
    const entity = this.world.resolve(this.#followed);
    if (entity !== undefined && this.world.has(entity, Transform)) {
      mat4.getTranslation(this.#position, worldMatrix(this.world, entity, scratch));
    } else {
      this.#followed = undefined;
      this.stop({ fade: ORPHAN_FADE_SECONDS });
    }
  }
}

/** The seconds in a call's `{ fade }`. */
export function fadeOf(call: string, options: { fade?: number }): number {
  checkOptions(call, options, ["fade"]);
  return checkSeconds(options.fade ?? 0);
}
