// ./run bench: Bunsen beside its peers and C. The method is in docs/performance.md.
import { describeError, UsageError } from "../engine/base/errors.ts";
import { defineFlag, describeFlags, flagValues, parseFlags } from "../engine/base/flags.ts";
import { writeAtomically } from "../engine/base/write-file.ts";
import { describeRun, Machine, PICTURES } from "./machine.ts";
import { runRounds } from "./rounds.ts";
import { ROWS, rowsFor } from "./rows.ts";
import { round, tableOfMedians, tableOfTargets } from "./table.ts";

const NAMES = ROWS.map(({ name }) => name);
const FLAGS = [
  defineFlag("only", {
    value: "NAME",
    help: "one row, and any that its target refers to",
    parse: flagValues.oneOf(...NAMES),
  }),
  defineFlag("json", {
    value: "FILE",
    help: "write rows of { name, subject, metric, median }",
    parse: flagValues.path(),
  }),
  defineFlag("rounds", { value: "N", help: "how often to run each subject", parse: flagValues.integer(1, 100) }),
  defineFlag("help", { help: "show this" }),
];

interface Options {
  only?: string;
  json?: string;
  rounds?: number;
  help?: true;
}

async function main({ only, json, rounds, help }: Options): Promise<void> {
  if (help) return console.log(`Benchmarks\n\n${describeFlags(FLAGS)}\n\nRows: ${NAMES.join(", ")}`);
  const rows = rowsFor(only).map((row) => ({ ...row, rounds: rounds ?? row.rounds }));
  const machine = new Machine();
  await machine.prepare(rows);
  const start = performance.now();
  const seconds = (): number => Math.round((performance.now() - start) / 1000);
  const results = runRounds(rows, (row, way) => {
    const figures = machine.run(row, way);
    const [metric] = row.metrics;
    console.warn(`${String(seconds()).padStart(4)} s  ${describeRun(row, way)}: ${round(figures[metric])} ${metric}`);
    return figures;
  });
  console.warn(`The pictures are in ${PICTURES}\n`);
  const about = `${machine.describe()}\n- It took ${seconds()} s.`;
  console.log([tableOfTargets(rows, results), tableOfMedians(results), about].join("\n\n"));
  if (json) writeAtomically(json, `${JSON.stringify(results, null, 2)}\n`);
}

try {
  await main(Object.fromEntries(parseFlags(FLAGS, process.argv.slice(2))));
} catch (error) {
  console.error(describeError(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
