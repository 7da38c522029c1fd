// Holds results against the targets, and lays both out as Markdown tables, which read well in a terminal too.
import type { Result } from "./rounds.ts";
import type { Row, Target } from "./rows.ts";

export interface Verdict {
  value: number;
  /** What Bunsen is compared with. Absent where the target is a plain amount. */
  reference?: Result;
  ratio: number;
  met: boolean;
}

export function judge(name: string, { metric, times, of }: Target, results: readonly Result[]): Verdict {
  const least = (name: string, metric: string, subjects: readonly string[]): Result => {
    const [best] = results
      .filter((result) => result.name === name && result.metric === metric && subjects.includes(result.subject))
      .sort((a, b) => a.median - b.median);
    if (!best) throw new Error(`${name} has no ${metric} from ${subjects.join(" or ")}.`);
    return best;
  };
  const value = least(name, metric, ["bunsen"]).median;
  const reference = of && least(of.row ?? name, of.metric ?? metric, of.subjects);
  const ratio = value / (reference?.median ?? 1);
  return { value, reference, ratio, met: ratio <= times };
}

export function tableOfTargets(rows: readonly Row[], results: readonly Result[]): string {
  const lines = rows.flatMap(({ name, targets }) =>
    targets.map((target) => {
      const { value, reference, ratio, met } = judge(name, target, results);
      const label = target.of?.row ?? target.of?.metric ?? reference?.subject;
      const comparison = reference ? [`${round(reference.median)} (${label})`, round(ratio)] : ["", ""];
      return [name, target.metric, round(value), ...comparison, round(target.times), met ? "yes" : "no"];
    }),
  );
  return table(["Row", "Metric", "Bunsen", "Against", "Ratio", "At most", "Met"], lines);
}

export function tableOfMedians(results: readonly Result[]): string {
  const groups = Map.groupBy(results, ({ name, subject }) => `${name} ${subject}`);
  const lines = [...groups.values()].map((group) => {
    const [{ name, subject, way, metric, median, samples }, ...others] = group;
    const spread = samples.length > 1 ? `${round(Math.min(...samples))} to ${round(Math.max(...samples))}` : "";
    const beside = others
      .map((other) => `${other.metric} ${round(other.median)}${other.way === way ? "" : ` (${other.way})`}`)
      .join(", ");
    return [name, way ? `${subject} (${way})` : subject, metric, round(median), spread, beside];
  });
  return table(["Row", "Subject", "Metric", "Median", "Rounds", "Beside it"], lines);
}

export function round(value: number): string {
  return String(Number(value.toPrecision(3)));
}

function table(headings: string[], lines: string[][]): string {
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...lines.map((line) => line[column].length)),
  );
  return [headings, widths.map((width) => "-".repeat(width)), ...lines]
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
