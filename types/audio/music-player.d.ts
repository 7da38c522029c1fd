// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** How to play music. */
export interface MusicOptions {
    /** From 0 to 1. Default: 1. */
    volume?: number;
    /** Default: true. */
    loop?: boolean;
    /** The seconds that it takes to rise from silence. A track that is playing first takes as long to fade out. */
    fade?: number;
}
