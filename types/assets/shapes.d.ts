// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { MeshData } from "./mesh.js";
/** Ready-made meshes for `Assets.addMesh`. Each is centred on the origin, with Y up, and by default 1 across. */
export declare const shapes: {
    /** Each face shows the whole texture. */
    box(options?: {
        width?: number;
        height?: number;
        depth?: number;
    }): MeshData;
    /** Faces +Y, with the top of the texture towards -Z. The texture repeats `uvScale` times each way. */
    plane(options?: {
        width?: number;
        depth?: number;
        uvScale?: number;
    }): MeshData;
    /** `segments` go around and `rings` from pole to pole. The middle of the texture faces +Z. */
    sphere(options?: {
        radius?: number;
        segments?: number;
        rings?: number;
    }): MeshData;
    /** Closed at both ends. */
    cylinder(options?: {
        radius?: number;
        height?: number;
        segments?: number;
    }): MeshData;
    /** Points along +Y. */
    cone(options?: {
        radius?: number;
        height?: number;
        segments?: number;
    }): MeshData;
    /** `height` is from tip to tip. Each round end has `rings` rings. */
    capsule(options?: {
        radius?: number;
        height?: number;
        segments?: number;
        rings?: number;
    }): MeshData;
    /** Lies flat. `radius` reaches the middle of the tube, which has `sides` sides. */
    torus(options?: {
        radius?: number;
        tubeRadius?: number;
        segments?: number;
        sides?: number;
    }): MeshData;
};
