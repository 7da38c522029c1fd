import { expect, test } from "bun:test";
import { version } from "../../package.json";
import { CLI, runProgram } from "../support/processes.ts";

test("with no command or --help it lists the commands, and an unknown one does so with exit code 2", async () => {
  const list = expect.stringMatching(/^ {2}new .*^ {2}pack .*^ {2}game .*^ {2}example .*^ {2}view .*^ {2}doctor /ms);
  expect(await runProgram(CLI)).toMatchObject({ code: 0, stdout: list, stderr: "" });
  expect(await runProgram(CLI, ["--help"])).toMatchObject({ code: 0, stdout: list, stderr: "" });
  expect(await runProgram(CLI, ["constructor"])).toMatchObject({ code: 2, stdout: "", stderr: list });
});

test("--version prints the package's version", async () => {
  expect(await runProgram(CLI, ["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

test("game hands its flags to the sample game", async () => {
  const stdout = expect.stringContaining("--autoplay");
  expect(await runProgram(CLI, ["game", "--help"])).toMatchObject({ code: 0, stdout });
});
