// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { MusicOptions } from "./music-player.js";
import type { SoundOptions, Voice } from "./voice.js";
/** Plays sounds and music. What is asked for in a frame is heard from the end of that frame. */
export declare abstract class Audio {
    #private;
    /** Loads a WAV, Ogg, MP3 or FLAC file from `assets/`. The same path gives the same sound. */
    loadSound(path: string): Promise<Sound>;
    /** The same for music, which stays compressed in memory. */
    loadMusic(path: string): Promise<Music>;
    /** Starts a sound. */
    play(sound: Sound, options?: SoundOptions): Voice;
    /** Ends the sounds of one group, or by default of all. Music plays on. */
    stopSounds(options?: {
        group?: string;
        fade?: number;
    }): void;
    /** Changes to this track. If it is playing already it carries on, and moves to the new volume. */
    playMusic(music: Music, options?: MusicOptions): void;
    /** Ends the music, after fading out for `fade` seconds. */
    stopMusic(options?: {
        fade?: number;
    }): void;
    /** The volume that a group was last set to. */
    volume(group: string): number;
    /** Sets the volume of "master", "music", "effects" or a group of the game's, for what is playing too. */
    setVolume(group: string, volume: number, options?: {
        fade?: number;
    }): void;
}
interface Loaded<Kind> {
    /** Tells a sound from music. */
    readonly kind: Kind;
    /** The file that it came from. */
    readonly path: string;
}
/** A long recording, decoded as it plays, from `Audio.loadMusic`. */
export type Music = Loaded<"Music">;
/** A short recording, decoded in full, from `Audio.loadSound`. */
export type Sound = Loaded<"Sound">;
