// Interleaves the subjects, and reduces their runs to medians.
import type { Row, Subject, Way } from "./rows.ts";
import { median } from "./statistics.ts";

export type Figures = Record<string, number>;

export interface Result {
  name: string;
  subject: Subject;
  metric: string;
  median: number;
  /** The figure of each round. */
  samples: number[];
  /** A peer's technique and runtime. */
  way?: string;
}

/** After the first round, a way this many times slower than its subject's best is not run again. */
const HOPELESS = 1.25;

/** Each round runs every row, so that a slow minute of the machine's does not fall on one side of a ratio alone. */
export function runRounds(rows: readonly Row[], run: (row: Row, way: Way) => Figures): Result[] {
  const runs = new Map<Way, Figures[]>(rows.flatMap(({ ways }) => ways.map((way) => [way, []])));
  const dropped = new Set<Way>();
  const bestFirst = (row: Row, subject: Subject, metric: string): { way: Way; samples: number[]; median: number }[] =>
    row.ways
      .filter((way) => way.subject === subject)
      .map((way) => {
        const samples = runs.get(way)?.map((figures) => figures[metric]) ?? [];
        return { way, samples, median: median(samples) };
      })
      .sort((a, b) => a.median - b.median);
  const subjectsOf = ({ ways }: Row): Subject[] => [...new Set(ways.map(({ subject }) => subject))];

  for (let round = 0; rows.some(({ rounds }) => round < rounds); round++) {
    for (const row of rows.filter(({ rounds }) => round < rounds)) {
      for (const way of round % 2 === 0 ? row.ways : row.ways.toReversed()) {
        if (!dropped.has(way)) runs.get(way)?.push(checked(run(row, way), row, way));
      }
      if (round > 0) continue;
      for (const subject of subjectsOf(row)) {
        const [best, ...rest] = bestFirst(row, subject, row.metrics[0]);
        for (const other of rest) if (other.median > HOPELESS * best.median) dropped.add(other.way);
      }
    }
  }

  // A subject's best counts in each metric, though its fastest way may not be its smallest.
  return rows.flatMap((row) =>
    subjectsOf(row).flatMap((subject) =>
      row.metrics.flatMap((metric) => {
        const [{ way, ...best }] = bestFirst(row, subject, metric);
        return Number.isFinite(best.median) ? { name: row.name, subject, metric, ...best, way: describePeer(way) } : [];
      }),
    ),
  );
}

function checked(figures: Figures, { name, metrics, targets }: Row, { subject }: Way): Figures {
  for (const metric of subject === "bunsen" ? metrics : targets.map(({ metric }) => metric))
    if (!Number.isFinite(figures[metric])) throw new Error(`${name}: ${subject} gave no ${metric}.`);
  return figures;
}

export function describePeer({ subject, scene, runtime }: Way): string | undefined {
  return subject === "bunsen" || subject === "c" ? undefined : [...scene.split(":").slice(1), runtime].join(", ");
}
