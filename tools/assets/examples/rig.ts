import { type Accessor, Document, type Node, NodeIO } from "@gltf-transform/core";
import type { Vec3 } from "bunsen";
import { mat4, quat, vec3 } from "gl-matrix";
import { snap } from "./curves.ts";

export interface RigVertex {
  position: Vec3;
  normal: Vec3;
  /** Linear. */
  color: Vec3;
  /** Two joints, and how much it follows the second. */
  follows: [string, string, number];
  /** Where it goes under each morph target. */
  morphs: Vec3[];
}

export interface Pose {
  /** Of the first joint, in metres. */
  lift: number;
  /** By joint, in degrees about X, Y and Z. */
  turns: Record<string, Vec3>;
  weights: number[];
}

/** A skinned mesh with morph targets and looping clips. */
export interface Rig {
  /** Parents first, at their places in the model. */
  joints: Record<string, { at: Vec3; parent?: string }>;
  vertices: RigVertex[];
  indices: number[];
  targetNames: string[];
  /** `phase` goes once round the circle, in radians. */
  clips: Record<string, { seconds: number; pose: (phase: number) => Pose }>;
}

type Store = (type: "SCALAR" | "VEC3" | "VEC4" | "MAT4", values: number[]) => Accessor;

const KEYS = 24;

/** A binary glTF file. */
export function encodeRig({ joints, vertices, indices, targetNames, clips }: Rig): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const store: Store = (type, values) =>
    document.createAccessor().setBuffer(buffer).setType(type).setArray(Float32Array.from(values, snap));
  const scene = document.createScene();
  document.getRoot().setDefaultScene(scene);

  const names = Object.keys(joints);
  const nodes: Record<string, Node> = {};
  const unbind = names.flatMap((name) => [
    ...mat4.fromTranslation(mat4.create(), vec3.negate([0, 0, 0], joints[name].at)),
  ]);
  const skin = document.createSkin().setInverseBindMatrices(store("MAT4", unbind));
  for (const [name, { at, parent }] of Object.entries(joints)) {
    const offset = vec3.subtract([0, 0, 0], at, parent ? joints[parent].at : [0, 0, 0]) as Vec3;
    nodes[name] = document.createNode(name).setTranslation(offset.map(snap) as Vec3);
    (parent ? nodes[parent] : scene).addChild(nodes[name]);
    skin.addJoint(nodes[name]);
  }

  const vectors = (read: (vertex: RigVertex) => Vec3): Accessor => store("VEC3", vertices.flatMap(read));
  const bytes = (read: (vertex: RigVertex) => number[]): Accessor =>
    store("VEC4", []).setArray(Uint8Array.from(vertices.flatMap(read)));
  const share = ({ follows }: RigVertex): number => Math.round(255 * follows[2]);
  const primitive = document
    .createPrimitive()
    .setMaterial(document.createMaterial("skin").setMetallicFactor(0).setRoughnessFactor(0.4))
    .setIndices(store("SCALAR", []).setArray(Uint16Array.from(indices)))
    .setAttribute(
      "POSITION",
      vectors(({ position }) => position),
    )
    .setAttribute(
      "NORMAL",
      vectors(({ normal }) => normal),
    )
    .setAttribute(
      "COLOR_0",
      bytes(({ color }) => [...color, 1].map((value) => Math.round(255 * value))).setNormalized(true),
    )
    .setAttribute(
      "JOINTS_0",
      bytes(({ follows }) => [names.indexOf(follows[0]), names.indexOf(follows[1]), 0, 0]),
    )
    .setAttribute("WEIGHTS_0", bytes((vertex) => [255 - share(vertex), share(vertex), 0, 0]).setNormalized(true));
  for (const [index, name] of targetNames.entries()) {
    const deltas = vectors(({ position, morphs }) => vec3.subtract([0, 0, 0], morphs[index], position) as Vec3);
    primitive.addTarget(document.createPrimitiveTarget(name).setAttribute("POSITION", deltas.setSparse(true)));
  }
  const body = document.createNode("Body").setSkin(skin).setMesh(document.createMesh().addPrimitive(primitive));
  scene.addChild(body);

  for (const [name, { seconds, pose }] of Object.entries(clips)) {
    const shares = Array.from({ length: KEYS + 1 }, (_, key) => key / KEYS);
    const poses = shares.map((share) => pose(2 * Math.PI * share));
    const times = store(
      "SCALAR",
      shares.map((share) => share * seconds),
    );
    const animation = document.createAnimation(name);
    const animate = (node: Node, path: "translation" | "rotation" | "weights", values: Accessor): void => {
      const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
      const channel = document.createAnimationChannel().setSampler(sampler).setTargetNode(node).setTargetPath(path);
      animation.addSampler(sampler).addChannel(channel);
    };
    const [x, y, z] = joints[names[0]].at;
    animate(
      nodes[names[0]],
      "translation",
      store(
        "VEC3",
        poses.flatMap(({ lift }) => [x, y + lift, z]),
      ),
    );
    const weights = poses.flatMap((each) => each.weights);
    if (weights.length > 0) animate(body, "weights", store("SCALAR", weights));
    for (const joint of Object.keys(poses[0].turns)) {
      const rotations = poses.flatMap(({ turns }) => [...quat.fromEuler(quat.create(), ...turns[joint])]);
      animate(nodes[joint], "rotation", store("VEC4", rotations));
    }
  }
  return new NodeIO().writeBinary(document);
}
