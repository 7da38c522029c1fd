import { describe, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packageNameOf, quoteForShell, titleOf } from "../../engine/cli/new/names.ts";
import { projectFiles } from "../../engine/cli/new/project-files.ts";
import { requireVacant, writeProject } from "../../engine/cli/new/project-folder.ts";
import { TEMPLATES } from "../../engine/cli/new/templates.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { CLI, runProgram } from "../support/processes.ts";

const AWKWARD = 'Zoë\'s "$&" `big` \\ <game> *2*';

describe("names", () => {
  test.each([
    ["Zoë's Big Game!", "zoes-big-game"],
    ["._hidden", "hidden"],
    ["node_modules", "node-modules"],
    ["ゲーム", "game"],
    ["Bunsen", "bunsen-game"],
    ["a".repeat(250), "a".repeat(100)],
  ])("a title becomes a valid package name (%#)", (title, name) => expect(packageNameOf(title)).toBe(name));

  test("a title is one line, and never empty", () => {
    expect([titleOf(" two\nlines "), titleOf(" ")]).toEqual(["two lines", "Game"]);
  });

  test("a quoted word comes through a shell as it was", () => {
    for (const word of [AWKWARD, "~", "a b", "plain/path-1.0"])
      expect(String(Bun.spawnSync(["sh", "-c", `printf %s ${quoteForShell(word)}`]).stdout)).toBe(word);
    expect(quoteForShell("it's $5", "win32")).toBe("'it''s $5'");
  });
});

describe.each(Object.keys(TEMPLATES))("the %s template", (name) => {
  const files = projectFiles(TEMPLATES[name], AWKWARD, Uint8Array.of(1));

  test("has every part of a project, and nothing of the examples or the checkout's path", () => {
    const folders = ["assets", "game", "shaders", "tests", "vendor"];
    const others = [".gitignore", "README.md", "bunfig.toml", "package.json", "tsconfig.json"];
    expect(new Set(files.keys().map((path) => path.split("/")[0]))).toEqual(new Set([...folders, ...others]));
    for (const [path, contents] of files) {
      expect(path).not.toContain("examples");
      expect(Buffer.from(contents).includes(projectRoot)).toBe(false);
    }
    const { dependencies, scripts } = JSON.parse(files.get("package.json"));
    expect(files.has(dependencies.bunsen.replace("file:", ""))).toBe(true);
    expect(Object.keys(scripts)).toEqual(["game", "test", "pack"]);
  });

  test("keeps an awkward title as text, in the code and in the README", () => {
    expect(JSON.parse(files.get("game/app.ts").match(/title: (".*"),$/m)[1])).toBe(AWKWARD);
    const heading = Bun.markdown.html(files.get("README.md")).split("\n")[0];
    expect(heading).toBe("<h1>Zoë's &quot;$&amp;&quot; `big` \\ &lt;game&gt; *2*</h1>");
  });
});

describe("the folder", () => {
  test("may be new, empty, or a link to an empty one", () => {
    const parent = folderWith();
    symlinkSync(folderWith(), join(parent, "link"));
    for (const folder of [join(parent, "a/b"), folderWith(), join(parent, "link")]) requireVacant(folder);
  });

  test("may not be a file, lie below one, or hold even a hidden file", () => {
    const parent = folderWith({ file: "", "used/.env": "" });
    expect(() => requireVacant(join(parent, "file"))).toThrow(`${join(parent, "file")}: it is a file`);
    expect(() => requireVacant(join(parent, "file/below"))).toThrow("part of the path is not a folder");
    expect(() => requireVacant(join(parent, "used"))).toThrow("it is not empty (it holds .env)");
  });

  test("may not have a question mark in its path, where Bun finds no modules", () => {
    expect(() => requireVacant(join(folderWith(), "why?/game"))).toThrow('"?"');
  });

  test("is left as it was found when a file cannot be written", () => {
    const files = new Map(Object.entries({ "game/a.ts": "a", [`game/${"b".repeat(300)}`]: "b" }));
    const parent = folderWith();
    for (const folder of [parent, join(parent, "new/deep")]) {
      expect(() => writeProject(folder, files)).toThrow(`Cannot make a project in ${folder}`);
      expect(readdirSync(parent)).toEqual([]);
    }
  });

  test("keeps a file that has appeared there meanwhile", () => {
    const folder = folderWith({ b: "theirs" });
    expect(() => writeProject(folder, new Map(Object.entries({ a: "ours", b: "ours" })))).toThrow();
    expect([readdirSync(folder), readFileSync(join(folder, "b"), "utf8")]).toEqual([["b"], "theirs"]);
  });
});

describe("the command", () => {
  test("explains itself, and makes nothing from a mistaken command line", async () => {
    const cwd = folderWith();
    const run = (...words) => runProgram(CLI, ["new", ...words], { cwd });
    expect(await run("--help")).toMatchObject({ code: 0, stdout: expect.stringContaining("3d|2d|last-light") });
    for (const words of [[], [""], ["a", "--template=4d"], ["a", "b"]]) expect((await run(...words)).code).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("keeps the project when only the install fails, and says how to finish", async () => {
    using registry = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("", { status: 404 }) });
    const [typedIn, home] = [folderWith(), folderWith()];
    const env = { HOME: home, PATH: home, BUNSEN_CWD: typedIn, BUN_CONFIG_REGISTRY: registry.url.href };
    const { code, stderr } = await runProgram(CLI, ["new", "my game"], { env });
    expect(code).toBe(1);
    // There is no Bun on that PATH.
    expect(stderr).toMatch(/run:\n {2}export PATH=.+\n {2}cd 'my game'\n {2}bun install\n$/);
    expect(existsSync(join(typedIn, "my game/game/main.ts"))).toBe(true);
  });
});
