// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { HdrImage } from "./texture.js";
/** The light that arrives from far away. */
export interface Sky {
    /** Equirectangular: u = 0.5 + atan2(z, x) / 2π and v = acos(y) / π, so the top row is +Y. */
    image: HdrImage;
    /**
     * Nine RGB triples. A white Lambertian surface with the normal (x, y, z) gives off the radiance
     * c0 + c1 y + c2 z + c3 x + c4 xy + c5 yz + c6 (3z² − 1) + c7 xz + c8 (x² − y²).
     */
    irradiance: Float32Array;
}
