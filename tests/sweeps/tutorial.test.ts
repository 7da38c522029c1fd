import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileOf, linesOf, readBlocks, textOf } from "../../tools/docs/blocks.ts";
import { applyEdit } from "../../tools/docs/edits.ts";
import { environmentWithoutDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, readPng } from "../support/pixels.ts";
import { CLI } from "../support/processes.ts";

const blocks = readBlocks(readFileSync(join(projectRoot, "docs/tutorial.md"), "utf8"));
const UNATTENDED = ["--headless", "--validate", "--quality=low", "--screenshot=last.png", "--report=last.json"];

/** A reader who makes each edit and types each command, but has no window to play in. */
function reader(folder) {
  const env = { ...environmentWithoutDisplay(), PATH: dirname(process.execPath) + delimiter + process.env.PATH };
  const said = new Map();
  const games = new Map();
  let cwd = folder;

  async function type(line) {
    const words = line.split(" ");
    if (words[0] === "cd") {
      cwd = join(cwd, words[1]);
      return;
    }
    const plays = line.startsWith("bun run game") || line.startsWith("./dist/");
    if (words[0] === "./run") words.splice(0, 1, process.execPath, CLI);
    if (plays) words.push(...UNATTENDED);
    if (plays && !line.includes("--replay"))
      words.push("--size=160x90", `--frames=${line === "bun run game" ? 2 : 60}`);
    const child = Bun.spawn(words, { cwd, env, stdout: "pipe", stderr: "pipe" });
    const [code, ...output] = await Promise.all([child.exited, child.stdout.text(), child.stderr.text()]);
    said.set(line, output.join(""));
    expect(code, `${line}\n${said.get(line)}`).toBe(0);
    if (!plays) return;
    games.set(line, {
      report: await Bun.file(join(cwd, "last.json")).json(),
      picture: await readPng(join(cwd, "last.png")),
    });
  }

  async function follow(block) {
    if (block.language === "sh") {
      for (const { text } of block.lines) await type(text);
      return;
    }
    expect(fileOf(block), `the block at line ${block.start} names its file`).toBeString();
    const path = join(cwd, fileOf(block));
    const lines = block.language === "diff" ? applyEdit(linesOf(readFileSync(path, "utf8")), block) : block.lines;
    writeFileSync(path, textOf(lines));
  }

  return { follow, said, games };
}

test("following the tutorial gives a game that passes its tests, replays, and runs when packed", async () => {
  const { follow, said, games } = reader(join(folderWith({ "checkout/empty": "" }), "checkout"));
  for (const block of blocks) await follow(block);

  expect(said.get("bun run test")).toMatch(/ 3 pass\n 0 fail/);
  expect(said.get("bun run game --replay round.replay")).toContain("The replay matched");
  const [first, recorded, , packed] = games.values();
  const lava = ({ picture }) => findPixels(picture, (r, g, b) => r > 120 && r > 1.5 * g && r > 2 * b).share;
  expect(lava(first)).toBeLessThan(0.05);
  expect(lava(packed)).toBeGreaterThan(0.2);
  expect(packed.report).toMatchObject({ validationErrors: 0, leakedObjects: 0, stateHash: recorded.report.stateHash });
}, 180_000);
