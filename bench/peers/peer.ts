// What the peers share: the scenes' objects as nodes of their own, and the proof that they did the work.
import { readFileSync } from "node:fs";
import { type Point, positionOf } from "../scenes/placement.ts";
import { type ChurnScene, churn, type Scene, spinningCubes, type TreesScene, trees } from "../scenes/scenes.ts";
import { peakMegabytes, type Request, type Stepper, timeFrames } from "../subject.ts";

export type CubeScene = Scene | TreesScene | ChurnScene;

export interface Drawn {
  drawCalls: number;
  triangles: number;
}

export interface PeerRun extends Stepper {
  /** Runs a frame, and counts what reaches the device. */
  countFrame(): Promise<Drawn>;
  /** A number from the matrices that were last drawn with. */
  pose(): number;
}

/** A little under what is in view. */
const LEAST_TRIANGLES: Record<string, number> = {
  "moving-100k": 180_000,
  "hierarchy-100k": 180_000,
  "churn-50k": 90_000,
  "varied-10k": 40_000,
  "skinned-500": 120_000,
  "frame-10k": 120_000,
};

/** The scenes of identical cubes, under the name of the technique that `build` draws them with. */
export function cubeScenes<Built>(technique: string, build: (scene: CubeScene) => Built): Record<string, () => Built> {
  return {
    [`moving-100k:${technique}`]: () => build(spinningCubes(100_000)),
    [`hierarchy-100k:${technique}`]: () => build(trees()),
    [`churn-50k:${technique}`]: () => build(churn()),
  };
}

export interface Population<Node> {
  /** Parents come before their children. */
  nodes: Node[];
  speeds: Float32Array;
  /** Replaces the oldest nodes, in a scene that has a turnover. */
  turnOver(): void;
}

export function populate<Node>(
  scene: CubeScene,
  create: (position: Point, parent: Node | undefined, place: number) => Node,
  destroy: (node: Node) => void = () => {},
): Population<Node> {
  const { count, alive = count, turnover = 0, order, parents }: Scene & Partial<ChurnScene & TreesScene> = scene;
  const nodes: Node[] = [];
  const speeds = new Float32Array(alive);
  let made = 0;
  const createNext = (): void => {
    const place = order ? order[made % count] : made;
    const parent = parents && parents[place] >= 0 ? nodes[parents[place]] : undefined;
    nodes[made % alive] = create(positionOf(scene, place), parent, place);
    speeds[made % alive] = scene.speeds[place];
    made++;
  };
  while (made < alive) createNext();
  const turnOver = (): void => {
    for (let replaced = 0; replaced < turnover; replaced++) {
      destroy(nodes[made % alive]);
      createNext();
    }
  };
  return { nodes, speeds, turnOver };
}

interface Quaternion {
  x: number;
  y: number;
  z: number;
  w: number;
  set(x: number, y: number, z: number, w: number): unknown;
}

/** The arithmetic of Bunsen's `rotateY`. */
export function turnAboutY(rotation: Quaternion, radians: number): void {
  const sin = Math.sin(radians / 2);
  const cos = Math.cos(radians / 2);
  const { x, y, z, w } = rotation;
  rotation.set(cos * x + sin * z, cos * y + sin * w, cos * z - sin * x, cos * w - sin * y);
}

/** Both this file and a bundle of it are two folders below the project's. */
export function readAsset(name: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(readFileSync(new URL(`../../assets/${name}`, import.meta.url)));
}

export function sumOf(values: ArrayLike<number>): number {
  return Array.from(values).reduce((sum, value, index) => sum + value * (index + 1), 0);
}

export async function measure(run: PeerRun, request: Request): Promise<object> {
  const times = await timeFrames(run, request);
  const rssMb = peakMegabytes();
  const pose = run.pose();
  const drawn = await run.countFrame();
  if (!(drawn.triangles >= LEAST_TRIANGLES[request.scene.split(":")[0]]))
    throw new Error(`Only ${drawn.triangles} triangles were drawn.`);
  if (!(Math.abs(run.pose() - pose) > 0)) throw new Error("Nothing moved.");
  return { ...times, rssMb, ...drawn };
}
