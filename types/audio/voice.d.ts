// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
import type { ReadonlyVec3 } from "gl-matrix";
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
    stop(options?: {
        fade?: number;
    }): void;
    /** Changes its volume, over `fade` seconds. */
    setVolume(volume: number, options?: {
        fade?: number;
    }): void;
    /** Puts it at a place in the world. It no longer follows an entity. */
    moveTo(position: ReadonlyVec3): void;
}
