import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { linesOf, listPages, readBlocks, textOf } from "../../tools/docs/blocks.ts";
import { checkPages } from "../../tools/docs/check.ts";
import { applyEdit } from "../../tools/docs/edits.ts";
import { projectRoot } from "../support/files.ts";

const pages = listPages(projectRoot);
const proseOf = (path) => readFileSync(path, "utf8").replace(/^```[\s\S]*?^```/gm, "");
const fence = (language, ...lines) => [`\`\`\`${language}`, ...lines, "```", ""].join("\n");

function linksOf(page) {
  const targets = [...proseOf(join(projectRoot, page)).matchAll(/\]\(([^)]+)\)/g)].map((match) => match[1]);
  return targets
    .filter((target) => !/^https?:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { page, target, anchor, file: join(projectRoot, path ? join(dirname(page), path) : page) };
    });
}

/** As GitHub makes them from headings. */
function anchorsOf(file) {
  const headings = [...proseOf(file).matchAll(/^#+ (.*)/gm)].map((match) => match[1].toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

test("every relative link in the manual leads to a file, and to a heading if it names one", () => {
  const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  const broken = pages.flatMap(linksOf).filter(isBroken);
  expect(broken.map(({ page, target }) => `${page}: ${target}`)).toEqual([]);
});

test("every page is in the README's table", () => {
  const listed = [...proseOf(join(projectRoot, "README.md")).matchAll(/^\| \[.*?\]\(([^)]+)\)/gm)];
  expect(["README.md", ...listed.map((match) => match[1])].sort()).toEqual(pages.toSorted());
});

test("every picture is shown on some page", () => {
  const shown = new Set(pages.flatMap(linksOf).map(({ file }) => file));
  const folder = join(projectRoot, "docs/images");
  expect(readdirSync(folder).filter((name) => !shown.has(join(folder, name)))).toEqual([]);
});

test("mistakes in a page's code are reported at the page's own lines, and sound code is not", () => {
  const planted = {
    "sound.md": `<!-- given\ndeclare const hero: Entity;\n-->\n${fence("ts", "world.add(hero, Transform);")}`,
    "field.md": `# Title\n\n${fence("ts", "world.spawn(Camera);", "world.spawn(Transform({ place: [0, 0, 0] }));")}`,
    "program.md": fence("ts", 'import { createApp } from "bunsen";', "createApp({ plugins: [defaults()] });"),
    "edit.md":
      fence("ts", "// game/a.ts", "export const a: number = 1;") +
      fence("diff", " // game/a.ts", "-export const a: number = 1;", '+export const a: number = "1";'),
    "loophole.md": fence("ts", "(world as any).fly();"),
  };
  expect(checkPages(new Map(Object.entries(planted)), projectRoot).sort()).toEqual([
    expect.stringMatching(/^edit\.md:8: .*'string'/),
    expect.stringMatching(/^field\.md:5: .*'place'/s),
    "loophole.md: Line 2 turns the type checker off.",
    expect.stringMatching(/^program\.md:3: .*'defaults'/),
  ]);
}, 60_000);

test("an edit is made only where it fits in exactly one place", () => {
  const [edit] = readBlocks(fence("diff", " // game/a.ts", " a", "+b", "@@", "-c", "+d"));
  expect(textOf(applyEdit(linesOf("a\nx\nc"), edit))).toBe("a\nb\nx\nd\n");
  expect(() => applyEdit(linesOf("a\nx"), edit)).toThrow("line 6 fits in 0 places");
  expect(() => applyEdit(linesOf("a\na\nc"), edit)).toThrow("line 3 fits in 2 places");
});
