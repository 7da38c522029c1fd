// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Bounds } from "./bounds.js";
/** A checked mesh: every number is finite and every index names a vertex. */
export interface Mesh extends MeshData {
    /** Its normals were made for it, one for each face. */
    flat: boolean;
    /** What its indices list. */
    mode: MeshMode;
    /** Covers any mix of the morph targets at weights from 0 to 1. */
    bounds: Bounds;
}
/** Indexed geometry, with one array for each vertex attribute. */
export interface MeshData {
    /** Three numbers for each vertex, in metres. */
    positions: Float32Array;
    /** Of unit length. Lines and points that were given none have zeros. */
    normals: Float32Array;
    /** The origin is the top left of the image. */
    uvs?: Float32Array;
    /** A second set, for a map whose `uvSet` is 1. */
    uvs1?: Float32Array;
    /** Linear RGBA. */
    colors?: Float32Array;
    /** As in glTF: a unit x, y, z, then the sign w for which cross(normal, tangent) · w points up the image. */
    tangents?: Float32Array;
    /** Four for each vertex: indices into the joints of a skin. */
    joints?: Uint16Array;
    /** One for each of `joints`. A vertex's four sum to 1. */
    weights?: Float32Array;
    /** Other shapes of the mesh, which morph weights mix in. */
    morphTargets?: MorphTarget[];
    /** A triangle's three run counter-clockwise when seen from the front. */
    indices: Uint32Array;
    /** The default is triangles. */
    mode?: MeshMode;
}
/** What `Assets.addMesh` takes: the arrays of `MeshData` as any lists of numbers. They are copied. */
export interface MeshInput {
    /** Three numbers for each vertex, in metres. */
    positions: ArrayLike<number>;
    /** Without them, triangles are shaded flat. */
    normals?: ArrayLike<number>;
    /** Two numbers for each vertex. The origin is the top left of the image. */
    uvs?: ArrayLike<number>;
    /** A second set, for a map whose `uvSet` is 1. */
    uvs1?: ArrayLike<number>;
    /** Linear RGBA. */
    colors?: ArrayLike<number>;
    /** Four numbers for each vertex, as in `MeshData`. */
    tangents?: ArrayLike<number>;
    /** Four for each vertex. */
    joints?: ArrayLike<number>;
    /** One for each of `joints`. They are scaled to sum to 1. */
    weights?: ArrayLike<number>;
    /** Other shapes of the mesh, which morph weights mix in. */
    morphTargets?: readonly MorphTarget<ArrayLike<number>>[];
    /** Without them, the vertices are taken in order. */
    indices?: ArrayLike<number>;
    /** The default is triangles. */
    mode?: MeshMode;
}
/** What the indices of a mesh list. Strips, fans and loops become lists on load. */
export type MeshMode = "triangles" | "lines" | "points";
/** What one morph target adds to each vertex at a weight of 1: three numbers a vertex in each array. */
export interface MorphTarget<Values = Float32Array> {
    /** Added to the mesh's positions. */
    positions?: Values;
    /** Added to the mesh's normals. */
    normals?: Values;
    /** Added to the X, Y and Z of the mesh's tangents. */
    tangents?: Values;
}
