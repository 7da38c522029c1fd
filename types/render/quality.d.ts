// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** What `--quality` stands for. */
export interface QualityPreset {
    /** The scene's pixels for each of the picture's, along each side. */
    renderScale: number;
    /** The scene is drawn smaller still where it would have more pixels than this. */
    maxPixels: number;
    /** For MSAA: 1 or 4. */
    samples: number;
    /** Keeps slanted textures sharp: from 1, which is off, to 16. */
    anisotropy: number;
    /** From 0, for no shadows, to 4. */
    shadowCascades: number;
    /** The side of each cascade, in texels. */
    shadowSize: number;
    /** Four look-ups in the shadow map for each pixel, in place of one. */
    softShadows: boolean;
    /** The side of the cube that holds the sky's reflections. */
    skySize: number;
    /**
     * Builds shaders for the number of lights, and again when that grows. It can double a software driver's speed, so it
     * is on there, and off on any GPU.
     */
    specializeLights: boolean;
    /**
     * Draws a crowd of one small mesh 32 to an instance, with one more pipeline that is built when the crowd forms. A
     * software driver pays for each instance, so it is on there, and off on any GPU.
     */
    bundleMeshes: boolean;
}
