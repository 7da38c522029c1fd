// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { HdrImage } from "./texture.js";
/** Daylight with a soft sun and thin clouds. By default it is close to neutral, so white things stay white. */
export declare function proceduralSky(options?: ProceduralSkyOptions): HdrImage;
/** What `proceduralSky` takes. Colours are linear radiance. */
export interface ProceduralSkyOptions {
    /** Straight up. */
    zenith?: Triple;
    /** Level with the eye. */
    horizon?: Triple;
    /** Straight down. */
    ground?: Triple;
    /** Towards the sun, of any length. */
    sunDirection?: Triple;
    /** What the sun adds at its centre. Black removes it. */
    sunColor?: Triple;
    /** The angle from the sun's centre at which its glow has fallen to about half, in degrees. */
    sunSize?: number;
    /** From 0 for a clear sky to 1 for an overcast one. */
    clouds?: number;
    /** In pixels. The height is half of it. */
    width?: number;
}
type Triple = readonly [number, number, number];
