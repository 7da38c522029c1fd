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
  const samplesOf = (way: Way, metric: string): number[] => runs.get(way)?.map((figures) => figures[metric]) ?? [];
  const fastestFirst = (row: Row, subject: Subject): { way: Way; time: number }[] =>
    row.ways
      .filter((way) => way.subject === subject && runs.has(way))
      .map((way) => ({ way, time: median(samplesOf(way, row.metrics[0])) }))
      .sort((a, b) => a.time - b.time);
  const subjectsOf = ({ ways }: Row): Subject[] => [...new Set(ways.map(({ subject }) => subject))];

  for (let round = 0; rows.some(({ rounds }) => round < rounds); round++) {
    for (const row of rows.filter(({ rounds }) => round < rounds)) {
      for (const way of round % 2 === 0 ? row.ways : row.ways.toReversed()) {
        if (runs.has(way)) runs.get(way)?.push(checked(run(row, way), row, way));
      }
      if (round > 0) continue;
      for (const subject of subjectsOf(row)) {
        const [best, ...rest] = fastestFirst(row, subject);
        for (const { way, time } of rest) if (time > HOPELESS * best.time) runs.delete(way);
      }
    }
  }

  return rows.flatMap((row) =>
    subjectsOf(row).flatMap((subject) => {
      const [{ way }] = fastestFirst(row, subject);
      return row.metrics.flatMap((metric) => {
        const samples = samplesOf(way, metric);
        if (!samples.every(Number.isFinite)) return [];
        return { name: row.name, subject, metric, median: median(samples), samples, way: describePeer(way) };
      });
    }),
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
