// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Comparison } from "../vocabulary.js";
import type { DepthFormat, TextureFormat } from "../resources/formats.js";
/** The parts of a graphics pipeline that are not shaders. */
export interface GraphicsState {
    /** The layout of each buffer that `pass.vertices` is given. */
    vertexBuffers?: readonly VertexBufferLayout[];
    /** Default: "triangles". */
    topology?: "triangles" | "triangleStrip" | "lines" | "lineStrip" | "points";
    /** The vertices in each patch, for tessellation. Default: 3. */
    patchSize?: number;
    /** Default: "none". */
    cull?: "none" | "back" | "front";
    /** Makes clockwise triangles the front faces, as a mirrored mesh needs. */
    clockwise?: boolean;
    /** Needs the fillModeNonSolid feature. */
    wireframe?: boolean;
    /** Default: "none". Integer targets are never blended. */
    blend?: "none" | "alpha" | "premultiplied" | "additive";
    /** Applies in passes with a depth target. By default nearer, smaller depths win and are written. */
    depth?: {
        compare?: Comparison;
        write?: boolean;
        bias?: number;
        slopeBias?: number;
    };
    /** Applies in passes whose depth target has a stencil. */
    stencil?: vk.StencilOpState;
}
/** The formats that a pipeline draws into. */
export interface TargetFormats {
    /** One for each colour target. */
    color?: readonly TextureFormat[];
    /** Absent without a depth target. */
    depth?: DepthFormat;
    /** For MSAA. Default: 1. */
    samples?: number;
}
/** One vertex buffer. Attributes are packed in the order given, unless they have an offset, and meet the shader's inputs by name. */
export interface VertexBufferLayout {
    /** By the names of the vertex shader's inputs. Offsets are in bytes. */
    attributes: Readonly<Record<string, VertexFormat | {
        format: VertexFormat;
        offset: number;
    }>>;
    /** Advances for each instance, not each vertex. */
    perInstance?: boolean;
}
/** How an attribute is stored in a vertex buffer. */
export type VertexFormat = "float" | "vec2" | "vec3" | "vec4" | "uint" | "uvec4" | "half2" | "half4" | "unorm8x4" | "snorm8x4" | "uint8x4" | "unorm16x4" | "snorm16x4" | "uint16x4";
