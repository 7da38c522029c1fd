// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A font file, from `ui.loadFont`. */
export declare abstract class Font {
    /** The file that it came from. */
    readonly path: string;
}
