import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createGpu } from "bunsen/gpu";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, pixelAt, readPng, within } from "../support/pixels.ts";
import { CLI, runProgram } from "../support/processes.ts";

const NEEDS = { "geometry-shader": "geometryShader", tessellation: "tessellationShader" };
const names = (await runProgram(CLI, ["example"])).stdout.trim().split("\n");

async function supports(feature) {
  using gpu = await createGpu();
  return gpu.supports(feature);
}

const isTriangle = ({ picture }) => {
  const brightest = (x, y) => pixelAt(picture, x, y).indexOf(Math.max(...pixelAt(picture, x, y)));
  expect([brightest(80, 20), brightest(50, 73), brightest(110, 73)]).toEqual([0, 1, 2]);
};

/** What each must show, beyond running cleanly. Any other must draw something of more than one colour. */
const CHECKS = {
  triangle: isTriangle,
  "vulkan-triangle": isTriangle,
  "vulkan-devices": ({ stdout }) => expect(stdout).toMatch(/Vulkan 1\.\d+\.\d+\n.*queues: \d+ x GRAPHICS/s),
  // The Mandelbrot set's area is 1.5066 to four places.
  compute: ({ stdout }) => expect(Number(/about ([\d.]+)\./.exec(stdout)[1])).toBeWithin(1.49, 1.53),
  // With no pointer, it picks the ball in the middle of the picture and turns it from blue to orange.
  picking: ({ picture }) => {
    const orange = findPixels(picture, (r, g, b) => r > 2 * b + 40 && r > 1.5 * g);
    expect([orange.x, orange.y]).toEqual([within(80, 6), within(45, 6)]);
  },
  // Without waiting for them in its startup, it shows both models: the red tower and the yellow character.
  loading: ({ picture }) => {
    expect(findPixels(picture, (r, g, b) => r > 150 && g < 90 && b < 90).share).toBeGreaterThan(0.003);
    expect(findPixels(picture, (r, g, b) => r > 180 && g > 130 && b < 90).share).toBeGreaterThan(0.003);
  },
  "many-cubes": ({ report, picture }) => {
    expect([report.entities, report.drawCalls]).toEqual([100_002, 2]);
    expect(findPixels(picture, (r, _, b) => r + b > 150).share).toBeGreaterThan(0.4);
  },
};

function drawsSomething({ picture }) {
  const corner = pixelAt(picture, 0, 0);
  expect(
    findPixels(picture, (...color) => color.some((value, channel) => Math.abs(value - corner[channel]) > 40)).share,
  ).toBeWithin(0.05, 0.95);
}

test("the list of examples has one name on each line, and an unknown name is a usage error", async () => {
  expect(names).toEqual(expect.arrayContaining([...Object.keys(CHECKS), ...Object.keys(NEEDS)]));
  expect((await runProgram(CLI, ["example", "nope"])).code).toBe(2);
});

/** Two examples run at a time, each after the one before it in its lane. */
const lanes = [Promise.resolve(), Promise.resolve()];

function inLane(job) {
  const result = lanes.shift().then(job);
  lanes.push(result.catch(() => {}));
  return result;
}

test("the gallery gives the command of every example, and its pictures exist", () => {
  const gallery = readFileSync(join(projectRoot, "docs/gallery.md"), "utf8");
  expect([...gallery.matchAll(/`\.\/run example ([a-z-]+)`/g)].map(([, name]) => name).sort()).toEqual(names);
  for (const [, path] of gallery.matchAll(/\]\(([^)]+)\)/g))
    expect(existsSync(join(projectRoot, "docs", path)), path).toBe(true);
});

test.concurrent.each(names)("%s runs under validation", async (name) => {
  const folder = folderWith();
  const flags = ["--headless", "--validate", "--frames=2", "--size=160x90", "--screenshot=a.png", "--report=a.json"];
  const { code, stdout, stderr } = await inLane(() => runProgram(CLI, ["example", name, ...flags], { cwd: folder }));
  if (NEEDS[name] && !(await supports(NEEDS[name]))) {
    expect([code, stderr]).toEqual([1, expect.stringContaining(`lacks the ${NEEDS[name]} feature`)]);
    return;
  }
  expect([code, stderr]).toEqual([0, expect.not.stringMatching(/error|placeholder/i)]);
  const report = JSON.parse(readFileSync(join(folder, "a.json"), "utf8"));
  expect(report).toMatchObject({ validationErrors: 0, leakedObjects: 0 });
  if (report.device) expect(report.device).toContain(process.env.BUNSEN_TEST_DRIVER ?? "");
  (CHECKS[name] ?? drawsSomething)({ stdout, report, picture: await readPng(join(folder, "a.png")) });
});
