import { join } from "node:path";
import { environmentWithoutDisplay } from "./display.ts";
import { projectRoot } from "./files.ts";

/** Starts `bun script ...`. `output` grows as it prints, and disposing kills it if it is still running. */
export function startProgram(script, words = [], { env = environmentWithoutDisplay(), cwd = projectRoot, ipc } = {}) {
  const child = Bun.spawn([process.execPath, script, ...words], { env, cwd, ipc, stdout: "pipe", stderr: "pipe" });
  const program = { child, stdout: "", stderr: "", output: "", [Symbol.dispose]: () => child.kill("SIGKILL") };
  const collect = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) {
      program[name] += text;
      program.output += text;
    }
  };
  program.exited = Promise.all([child.exited, collect("stdout"), collect("stderr")]).then(([code]) => code);
  return program;
}

/** Runs `bun script ...` to its end. */
export async function runProgram(script, words, options) {
  using program = startProgram(script, words, options);
  const code = await program.exited;
  return { code, stdout: program.stdout, stderr: program.stderr, output: program.output };
}

export const CLI = join(projectRoot, "engine/cli/main.ts");
