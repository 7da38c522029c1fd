// The benchmark's rows: who runs what, for how long, and what Bunsen should reach.

export type Subject = "bunsen" | "c" | Peer;
type Peer = (typeof PEERS)[number];

export const PEERS = ["three", "playcanvas", "babylon"] as const;

/** One way for a subject to run a row, in a process of its own. */
export interface Way {
  subject: Subject;
  runtime: "bun" | "node";
  /** Relative to bench/. */
  script: string;
  scene: string;
  warmUp: number;
  frames: number;
  /** It saves and checks its picture. */
  draws?: boolean;
  environment?: Record<string, string>;
}

/** Bunsen's `metric` is at most `times` another figure: the least that `subjects` get in `row`, or else 1. */
export interface Target {
  metric: string;
  times: number;
  of?: { subjects: readonly Subject[]; row?: string; metric?: string };
}

export interface Row {
  name: string;
  /** The first decides which of a subject's ways are run again. */
  metrics: string[];
  ways: Way[];
  targets: Target[];
  rounds: number;
  swiftShader?: boolean;
}

type Length = Pick<Way, "warmUp" | "frames">;

const FRAME_METRICS = ["cpuFrameMs", "threadCpuMs", "frameMs"];
const USUAL: Length = { warmUp: 20, frames: 20 };
/** A loop over a million entities is compiled within its first frame, and lavapipe takes long over each. */
const FEW: Length = { warmUp: 8, frames: 10 };
/** With little to do for each entity, the cost is in code that runs once a frame, and that takes longer to warm up. */
const MANY: Length = { warmUp: 40, frames: 20 };
/** Enough to show that a technique is several times slower than another. */
const GLIMPSE: Length = { warmUp: 3, frames: 2 };
const ONCE: Length = { warmUp: 0, frames: 1 };

function bunsen(scene: string, length: Length): Way {
  return { subject: "bunsen", runtime: "bun", script: "bunsen/frames.ts", scene, draws: true, ...length };
}

function bunsenScript(scene: string, length: Length): Way {
  return { subject: "bunsen", runtime: "bun", script: `bunsen/${scene}.ts`, scene, ...length };
}

function c(scene: string, length: Length): Way {
  return { subject: "c", runtime: "bun", script: "c/main.ts", scene, ...length };
}

function peer(subject: Peer, scene: string, changes: Partial<Way> = {}): Way[] {
  const way = { subject, script: `.cache/${subject}.js`, scene, ...USUAL, ...changes };
  return [
    { ...way, runtime: "bun" },
    { ...way, runtime: "node" },
  ];
}

function allPeers(scene: string, length: Length = USUAL): Way[] {
  return PEERS.flatMap((subject) => peer(subject, scene, length));
}

function frameRow(name: string, length: Length, others: Way[], ...targets: Target[]): Row {
  return { name, metrics: FRAME_METRICS, ways: [bunsen(name, length), ...others], targets, rounds: 3 };
}

function ofBestPeer(times: number): Target {
  return { metric: "cpuFrameMs", times, of: { subjects: PEERS } };
}

function ofRow(row: string, times: number): Target {
  return { metric: "cpuFrameMs", times, of: { subjects: ["bunsen"], row } };
}

const RECORDINGS: Length = { warmUp: 1000, frames: 1000 };
const SAVES: Length = { warmUp: 1, frames: 5 };

export const ROWS: Row[] = [
  frameRow(
    "moving-100k",
    USUAL,
    [
      c("moving-100k", { warmUp: 100, frames: 200 }),
      ...allPeers("moving-100k:instanced"),
      ...peer("babylon", "moving-100k:separate", GLIMPSE),
    ],
    { metric: "cpuFrameMs", times: 1, of: { subjects: ["c"] } },
    ofBestPeer(1 / 10),
  ),
  frameRow("moving-1m", FEW, [], ofRow("moving-100k", 12)),
  frameRow("static-1k", MANY, []),
  frameRow("static-1m", MANY, [], ofRow("static-1k", 2)),
  frameRow(
    "varied-10k",
    USUAL,
    [
      ...peer("three", "varied-10k:batched"),
      ...peer("playcanvas", "varied-10k:batched"),
      ...peer("playcanvas", "varied-10k:separate"),
      ...peer("babylon", "varied-10k:separate"),
    ],
    ofBestPeer(1 / 5),
  ),
  frameRow("hierarchy-100k", USUAL, allPeers("hierarchy-100k:instanced"), ofBestPeer(1 / 5)),
  frameRow(
    "churn-50k",
    USUAL,
    [...allPeers("churn-50k:instanced"), ...peer("babylon", "churn-50k:separate", GLIMPSE)],
    ofBestPeer(1 / 3),
  ),
  frameRow("skinned-500", MANY, allPeers("skinned-500:separate", MANY), ofBestPeer(1 / 3)),
  frameRow("sprites-100k", USUAL, [], ofRow("moving-100k", 1.5)),
  {
    name: "frame-10k",
    metrics: ["frameMs", "rssMb"],
    ways: [bunsen("frame-10k", FEW), ...peer("three", "frame-10k:instanced", { ...FEW, draws: true })],
    targets: [
      { metric: "frameMs", times: 2 / 3, of: { subjects: ["three"] } },
      { metric: "rssMb", times: 1, of: { subjects: ["three"] } },
    ],
    rounds: 3,
    swiftShader: true,
  },
  {
    name: "startup",
    metrics: ["ms"],
    ways: [bunsenScript("startup", ONCE), ...peer("three", "startup", { ...ONCE, script: ".cache/three-startup.js" })],
    targets: [{ metric: "ms", times: 1 / 2, of: { subjects: ["three"] } }],
    rounds: 9,
    swiftShader: true,
  },
  {
    name: "draw-call",
    metrics: ["ns"],
    ways: [bunsenScript("draw-call", RECORDINGS), c("draw-call", RECORDINGS)],
    targets: [{ metric: "ns", times: 1.3, of: { subjects: ["c"] } }],
    rounds: 5,
  },
  {
    name: "shader-reload",
    metrics: ["ms", "firstSaveMs"],
    ways: [bunsenScript("shader-reload", SAVES), c("shader-reload", SAVES)],
    targets: [{ metric: "ms", times: 1, of: { subjects: ["c"] } }],
    rounds: 3,
  },
  {
    name: "garbage",
    metrics: ["bytes"],
    ways: [{ ...bunsenScript("garbage", { warmUp: 1500, frames: 500 }), environment: { BUN_JSC_useGC: "0" } }],
    targets: [{ metric: "bytes", times: 1000 }],
    rounds: 1,
  },
  {
    name: "last-wave",
    metrics: ["cpuFrameMs", "cpuFrameP99Ms", "threadCpuMs", "frameMs"],
    ways: [bunsen("last-wave", { warmUp: 60, frames: 5000 })],
    targets: [{ metric: "cpuFrameP99Ms", times: 3, of: { subjects: ["bunsen"], metric: "cpuFrameMs" } }],
    rounds: 1,
  },
];

/** The named row, and any that its targets are stated in. */
export function rowsFor(name: string | undefined): Row[] {
  if (name === undefined) return ROWS;
  const needed = ROWS.find((row) => row.name === name)?.targets.map(({ of }) => of?.row) ?? [];
  return ROWS.filter((row) => row.name === name || needed.includes(row.name));
}
