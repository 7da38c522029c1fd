// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Bounds } from "./bounds.js";
import type { MaterialHandle, MeshHandle } from "./handles.js";
/** The keys of one property of one node. */
export interface AnimationChannel {
    /** An index in `nodes`. */
    node: number;
    /** The property that it moves. */
    path: "position" | "rotation" | "scale" | "weights";
    /** How values between two keys are found. */
    interpolation: "step" | "linear" | "cubic";
    /** In seconds, rising. */
    times: Float32Array;
    /** A cubic channel holds an in-tangent, a value and an out-tangent for each key. */
    values: Float32Array;
}
/** One animation of a model. */
export interface AnimationClip {
    /** What `Animator.play` knows it by. */
    name: string;
    /** In seconds. */
    duration: number;
    /** One for each property that it moves. */
    channels: AnimationChannel[];
}
/** One scene of a model file. */
export interface Model {
    /** Absolute. */
    path: string;
    /** Its tree, as a list in which parents come first. */
    nodes: ModelNode[];
    /** Holds every part in model space, at rest: skinned, at its default weights, with its instances. */
    bounds: Bounds;
    /** The skeletons that its nodes name. */
    skins: ModelSkin[];
    /** In the file's order. */
    animations: AnimationClip[];
}
/** A camera that looks down its node's -Z. */
export interface ModelCamera {
    /** Vertical, in degrees. */
    fov: number;
    /** Of an orthographic view, in metres. It is 0 for perspective. */
    height: number;
    /** The nearest that it sees, in metres. */
    near: number;
    /** May be Infinity. */
    far: number;
}
/** A light that shines down its node's -Z. */
export interface ModelLight {
    /** The kind of light. */
    type: "directional" | "point" | "spot";
    /** Linear RGB. */
    color: [r: number, g: number, b: number];
    /** As the file has it: lux for a directional light, candela for the others. */
    intensity: number;
    /** May be Infinity. */
    range: number;
    /** In degrees from the axis. */
    innerAngle: number;
    /** Where a spot light has faded out, in degrees from the axis. */
    outerAngle: number;
}
/** A node of a model's tree. */
export interface ModelNode<Part = ModelPart> extends Pose {
    /** What `findNode` knows it by. */
    name: string;
    /** An index in `nodes`, or -1 for a root. Parents come before their children. */
    parent: number;
    /** What is drawn here. */
    parts: Part[];
    /** An index in `skins`. It moves the parts that have joints, and they ignore this node's transform. */
    skin?: number;
    /** One for each morph target. Present exactly when its meshes have any. */
    weights?: number[];
    /** The parts are drawn once for each of these, relative to the node, and not at the node itself. */
    instances?: Pose[];
    /** The camera that the file puts here. */
    camera?: ModelCamera;
    /** The light that the file puts here. */
    light?: ModelLight;
}
/** One mesh, drawn with one material. */
export interface ModelPart {
    /** In the `Assets` that loaded the model. */
    mesh: MeshHandle;
    /** In the `Assets` that loaded the model. */
    material: MaterialHandle;
}
/** The skeleton that a mesh's `joints` index. */
export interface ModelSkin {
    /** Indices in `nodes`. */
    joints: number[];
    /** 16 numbers for each joint, by columns. */
    inverseBindMatrices: Float32Array;
}
/** A transform, relative to a parent. */
export interface Pose {
    /** In metres. */
    position: [x: number, y: number, z: number];
    /** A unit quaternion. */
    rotation: [x: number, y: number, z: number, w: number];
    /** A mirror has an odd number of negative factors. */
    scale: [x: number, y: number, z: number];
}
