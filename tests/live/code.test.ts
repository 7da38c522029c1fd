import { expect, test } from "bun:test";
import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../support/processes.ts";
import { projectWith, startEditedGame } from "./edited-game.ts";

const MAIN = `import { query } from "bitecs";
import { createApp, defaults, defineSystem } from "bunsen";
import { Counter, count, Notes, setUp } from "./rules é.ts";

const tell = defineSystem("tell", "update", ({ world, time }) => {
  const [entity] = query(world, [Counter]);
  process.send({ ...world.get(entity, Counter), ...world.resource(Notes), tick: time.tick, entities: world.size });
  Bun.sleepSync(2);
});
const plugins = [defaults({ render: false })];
await createApp({ title: "Counting", plugins, systems: [setUp, count, tell] }).run();
console.log("The end.");
`;
const RULES = `import { defineComponent, defineResource, defineSystem, f32, float3, Transform, u32 } from "bunsen";
import { label } from "./label.ts";

export const Counter = defineComponent("Counter", { ticks: u32(), size: f32(2.5) });
export const Notes = defineResource("Notes", () => ({ label: "" }));
export const setUp = defineSystem("setUp", "startup", ({ world }) => world.spawn(Counter({ size: 7.5 })));
export const count = defineSystem("count", "fixedUpdate", ({ world }) => {
  world.store(Counter).ticks[world.single(Counter)]++;
  world.resource(Notes).label = label();
});
`;
const [MAIN_FILE, RULES_FILE] = ["main.ts", "rules é.ts"];
const project = (files) =>
  projectWith({ [MAIN_FILE]: MAIN, [RULES_FILE]: RULES, "label.ts": 'export const label = () => "one";', ...files });
const start = (files, words = []) => startEditedGame(project(files), MAIN_FILE, ["--headless", ...words]);

/** No tick was lost or run twice, and the entity is the one from the start. */
const expectIntact = (state) => expect(state).toMatchObject({ ticks: state.tick, entities: 1 });

test("a helper, a system and the list of systems change between frames, and the script's end runs once", async () => {
  using game = await start();
  await game.edit("label.ts", "one", "two");
  expectIntact(await game.sees(({ label }) => label === "two"));
  await game.edit(RULES_FILE, "= label()", "= label().toUpperCase()");
  expectIntact(await game.sees(({ label }) => label === "TWO"));
  await game.edit(
    MAIN_FILE,
    "count, tell]",
    'count, defineSystem("shout", "fixedUpdate", ({ world }) => { world.resource(Notes).label += "!"; }), tell]',
  );
  expectIntact(await game.sees(({ label }) => label === "TWO!"));
  await game.save(MAIN_FILE, MAIN);
  expectIntact(await game.sees(({ label }) => label === "TWO"));
  expect(await game.stop()).toBe(0);
  expect(game.stdout.match(/The end/g)).toHaveLength(1);
  expect(game.stderr).toBe("");
});

test("components and resources gain, lose and change fields, and keep their other values", async () => {
  using game = await start();
  await game.edit(
    RULES_FILE,
    "size: f32(2.5) }",
    "size: f32(2.5), colour: float3(1, 2, 3) }, { requires: [Transform] }",
  );
  expect(await game.sees(({ colour }) => colour)).toMatchObject({ size: 7.5, colour: [1, 2, 3] });
  await game.edit(RULES_FILE, "size: f32(2.5), colour: float3(1, 2, 3)", "size: u32(2)");
  expect(await game.sees(({ colour }) => !colour)).toMatchObject({ size: 7 });
  await game.edit(RULES_FILE, '{ label: "" }', '{ label: "", lives: 3 }');
  expectIntact(await game.sees(({ lives }) => lives === 3));
});

test("code that cannot load is reported with its file and line, while the old code plays on", async () => {
  const folder = project();
  using game = await startEditedGame(folder, MAIN_FILE, ["--headless", "--report", "report.json"]);
  const breakages = [
    ["label.ts", "\nexport const label = () => ;", /label\.ts:2:\d+: Unexpected ;/],
    ["label.ts", '\n\nthrow new Error("not now");\nexport const label = 1;', /label\.ts:3:\d+: Error: not now/],
    ["label.ts", "export const other = 1;", /rules é\.ts:2: label\.ts exports no "label"/],
    ["label.ts", 'export { label } from "./later.ts";', /label\.ts:1: Cannot find ".\/later.ts"/],
  ];
  for (const [name, contents, message] of breakages) {
    await game.save(name, contents, message);
    const { tick } = game.state;
    expect((await game.sees((state) => state.tick > tick)).label).toBe("one");
  }
  await game.save("later.ts", 'export const label = () => "later";');
  expectIntact(await game.sees(({ label }) => label === "later"));

  // A change of fields is taken back with the rest of a reload that fails.
  const failing = `${RULES.replace("ticks: u32()", "ticks: u32(), extra: f32()")}throw new Error("late");`;
  await game.save(RULES_FILE, failing, /late/);
  expect(await game.sees()).not.toHaveProperty("extra");
  await game.save(RULES_FILE, RULES);
  await game.edit(MAIN_FILE, "count, tell]", "count, count, tell]", /Two systems are both called "count"/);
  await game.save(MAIN_FILE, MAIN);
  rmSync(join(folder, "later.ts"));
  await game.sees(() => /error: .*later\.ts/.test(game.output.split("Reloaded").at(-1)));
  await game.save("later.ts", 'export const label = () => "back";');
  expectIntact(await game.sees(({ label }) => label === "back"));
  expect(await game.stop()).toBe(0);
  expect(JSON.parse(game.read("report.json"))).toMatchObject({ codeReloads: 4, failedReloads: 7 });
});

test("a system that throws pauses the game until the next good save", async () => {
  using game = await start();
  const printed = await game.save("label.ts", "export function label() {\n  return null.length;\n}", /Save a fix/);
  expect(printed).toMatch(
    /label\.ts:2:\d+: TypeError: null is not an object.*\n {2}called from rules é\.ts:9:\d+\n.*"count"/,
  );
  await game.sees();
  const { tick } = await game.sees();
  expect((await game.sees()).tick).toBe(tick);
  await game.save("label.ts", 'export const label = () => "mended";');
  expectIntact(await game.sees(({ label }) => label === "mended"));
  expect(game.output.match(/TypeError/g)).toHaveLength(1);
});

test("with nobody editing, a system that throws ends a headless run", async () => {
  const folder = project({ "label.ts": 'export const label = () => { throw new Error("broken"); };' });
  expect(await runProgram(join(folder, MAIN_FILE), ["--headless"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("broken"),
  });
});

test("a new startup system runs once, and a changed or renamed one does not", async () => {
  using game = await start();
  await game.edit(RULES_FILE, "size: 7.5", "size: 9", /Startup system "setUp" does not run again/);
  await game.edit(RULES_FILE, '"setUp"', '"renamed"', /Startup system "renamed" does not run again/);
  await game.edit(MAIN_FILE, "[setUp,", '[setUp, defineSystem("more", "startup", ({ world }) => world.spawn()),');
  await game.edit("label.ts", "one", "two");
  expect(await game.sees(({ label }) => label === "two")).toMatchObject({ size: 7.5, entities: 2 });
});

test("plugins that only add systems are built again, and other changes say why they must wait", async () => {
  const plugins = `const pure = { name: "pure", build(app) { app.addSystems(note("pure", "a")); } };
const outer = note("outer", "a");
const stateful = { name: "stateful", build(app) { app.world.spawn(); app.addSystems(outer, note("inner", "a")); } };
function note(name, text) { return defineSystem(name, "update", ({ world }) => { world.resource(Notes)[name] = text; }); }
const plugins = [defaults({ render: false, window: { vsync: true } }), pure, stateful];`;
  const main = MAIN.replace(/const plugins.*/, plugins);
  using game = await start({ [MAIN_FILE]: main });
  const changed = `${main}\nlet score = 0;`
    .replaceAll('"a"', '"b"')
    .replace("Counting", "Other")
    .replace("vsync: true", "vsync: false");
  const printed = await game.save(MAIN_FILE, changed, /"score" starts again/);
  expect(await game.sees(({ pure }) => pure === "b")).toMatchObject({ outer: "b", inner: "a", entities: 2 });
  expect(printed).toMatch(/Plugin "stateful" uses the world as it is built.*"inner" keeps its old code/);
  expect(printed).toContain("The app's title is set when it starts.");
  expect(printed).toContain('The options of plugin "window" are read at the start.');
});

test("objects that live on take the new methods of their class", async () => {
  const label = `export class Tag { text = "kept"; show() { return this.text + " one"; } }
export class Secret { #text = ""; show() { return this.#text; } }
export const label = (world) => world.resource(Tag).show();`;
  const rules = RULES.replace("{ label }", "{ label, Tag }")
    .replace("label()", "label(world)")
    .replace("world.spawn(", "world.provide(Tag, new Tag()) && world.spawn(");
  using game = await start({ "label.ts": label, [RULES_FILE]: rules });
  await game.save("label.ts", label.replace(" one", " two").replace("kept", "new"), /class Secret keep its old code/);
  await game.sees(({ label }) => label === "kept two");
  await game.edit("label.ts", " two", " three");
  expectIntact(await game.sees(({ label }) => label === "kept three"));
});

test("data files and aliased paths are followed, and a script that checks import.meta.main reloads", async () => {
  using game = await start({
    [MAIN_FILE]: MAIN.replace("await createApp", "if (import.meta.main) await createApp"),
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "label.ts": 'import { word } from "@/word";\nexport const label = () => word;',
    "word.ts": 'import data from "./data.json";\nexport const word = data.word;',
    "data.json": '{ "word": "one" }',
  });
  await game.edit("data.json", "one", "two");
  expectIntact(await game.sees(({ label }) => label === "two"));
});

test("a file that moves is found again, and a state that loses its value starts again", async () => {
  const label = `import { defineState } from "bunsen";
const Mode = defineState("Mode", ["first", "second"]);
export function label(world) {
  if (Mode.values.includes("second")) Mode.set(world, "second");
  return Mode.get(world);
}`;
  const folder = project({
    "label.ts": label,
    [RULES_FILE]: RULES.replace("label.ts", "label").replace("label()", "label(world)"),
  });
  using game = await startEditedGame(folder, MAIN_FILE, ["--headless"]);
  await game.sees(({ label }) => label === "second");
  mkdirSync(join(folder, "label"));
  renameSync(join(folder, "label.ts"), join(folder, "label/index.ts"));
  await game.edit("label/index.ts", '"first", "second"', '"first", "other"', /Mode no longer has the value "second"/);
  expectIntact(await game.sees(({ label }) => label === "first"));
});

test("a state whose enter system threw is entered again once that is mended", async () => {
  using game = await start();
  const entering = `import { defineState } from "bunsen";
const Mode = defineState("Mode", ["only"]);
const enter = defineSystem("enter", Mode.enter("only"), ({ world }) => { world.resource(Notes).level = broken; });
const plugins`;
  await game.save(
    MAIN_FILE,
    MAIN.replace("const plugins", entering).replace("[setUp,", "[setUp, enter,"),
    /Save a fix/,
  );
  await game.edit(MAIN_FILE, "broken", '"built"');
  expectIntact(await game.sees(({ level }) => level === "built"));
});
