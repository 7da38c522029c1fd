import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { proceduralSky } from "../../engine/assets/procedural-sky.ts";
import { createSky } from "../../engine/assets/sky.ts";

/** A grey image of `radiance(x, y, z)` at the centre of each texel. */
function paint(width, height, radiance) {
  const pixels = new Float16Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const azimuth = (((at % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const polar = ((Math.floor(at / width) + 0.5) / height) * Math.PI;
    const value = radiance(Math.sin(polar) * Math.cos(azimuth), Math.cos(polar), Math.sin(polar) * Math.sin(azimuth));
    pixels.set([value, value, value, 1], at * 4);
  }
  return { width, height, pixels };
}

function light({ irradiance }, [x, y, z], channel = 1) {
  const terms = [1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y];
  return terms.reduce((sum, term, index) => sum + term * irradiance[index * 3 + channel], 0);
}

const directions = fc
  .tuple(fc.integer({ min: -100, max: 100 }), fc.integer({ min: 0, max: 628 }))
  .map(([height, turn]) => [height / 100, Math.sqrt(1 - (height / 100) ** 2), turn / 100])
  .map(([y, radius, angle]) => [radius * Math.cos(angle), y, radius * Math.sin(angle)]);
const normals = await fc.sample(directions, { seed: 3, numRuns: 200 });
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

describe("the diffuse light of a sky", () => {
  test.each([1, 2, 3, 64])("a uniform sky %d pixels wide gives its own colour and nothing else", (width) => {
    const height = Math.ceil(width / 2);
    const pixels = new Float16Array(width * height * 4).map((_, at) => [1, 0.5, 8, 1][at % 4]);
    const { irradiance } = createSky({ width, height, pixels });
    expect([...irradiance.subarray(0, 3)]).toEqual([1, 0.5, 8]);
    for (const value of irradiance.subarray(3)) expect(value).toBeCloseTo(0, 9);
  });

  test("a bright upper half gives (1 + y) / 2, even from two texels", () => {
    const sky = createSky(paint(1, 2, (_, y) => Number(y > 0)));
    for (const y of [-1, 0, 0.6, 1]) expect(light(sky, [Math.sqrt(1 - y * y), y, 0])).toBeCloseTo((1 + y) / 2, 6);
  });

  test("the cosine lobe keeps 2/3 of the first band and 1/4 of the second, about any axis", () => {
    const legendre = (t) => 1.5 * t * t - 0.5;
    const property = fc.property(directions, directions, (axis, normal) => {
      const sky = createSky(paint(64, 32, (...ray) => 2 + dot(ray, axis) + legendre(dot(ray, axis))));
      const t = dot(normal, axis);
      expect(light(sky, normal)).toBeCloseTo(2 + (2 / 3) * t + legendre(t) / 4, 2);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("a lone sun keeps its energy, and its light falls steadily to zero on the far side", () => {
    const sky = createSky(paint(128, 64, (_, y) => (y > Math.cos(Math.PI / 64) ? 60000 : 0)));
    expect(sky.irradiance[0]).toBeCloseTo((60000 * (1 - Math.cos(Math.PI / 64))) / 2, 3);
    const falling = Array.from({ length: 33 }, (_, step) => (step * Math.PI) / 32).map((angle) =>
      light(sky, [Math.sin(angle), Math.cos(angle), 0]),
    );
    expect(falling).toEqual(falling.toSorted((a, b) => b - a));
    expect(falling.at(-1)).toBeGreaterThanOrEqual(0);
    expect(falling.at(-1)).toBeLessThan(falling[0] / 1000);
  });

  test("no lamp of any size or strength gives negative light", () => {
    const sizes = fc.constantFrom(0.99, 0.9, 0.8, 0.6, 0.3);
    const property = fc.property(directions, sizes, fc.constantFrom(0, 0.01, 1, 30), (axis, edge, ambient) => {
      const sky = createSky(paint(64, 32, (...ray) => (dot(ray, axis) > edge ? 1000 : ambient)));
      for (const normal of normals) {
        expect(light(sky, normal)).toBeGreaterThan(-sky.irradiance[0] / 1000);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  test("a sun that the ambient light outweighs is not softened", () => {
    const sky = createSky(paint(128, 64, (_, y) => (y > Math.cos(Math.PI / 64) ? 501 : 1)));
    const sun = 500 * 2 * (1 - Math.cos(Math.PI / 64));
    expect(light(sky, [0, 1, 0])).toBeCloseTo(1 + sun * (1 / 4 + 1 / 2 + 5 / 16), 2);
  });

  test("an image that is not finite radiance of its stated size is refused", () => {
    for (const value of [Number.NaN, Infinity, -1]) {
      expect(() => createSky(paint(2, 2, (_, y) => (y < 0 ? value : 1)))).toThrow(`has ${value} at pixel 0, 1`);
    }
    expect(() => createSky({ width: 2, height: 1, pixels: new Float16Array(4) })).toThrow("Float16Array of 8");
    expect(() => createSky({ width: 1, height: 1, pixels: new Uint8Array(4) })).toThrow("Float16Array of 4");
    expect(() => createSky({ width: 0, height: 1, pixels: new Float16Array() })).toThrow("0×1");
  });
});

describe("the procedural sky", () => {
  test("by default a white surface stays near white, whichever way it faces", () => {
    const sky = createSky(proceduralSky());
    for (const average of sky.irradiance.subarray(0, 3)) expect(average).toBeWithin(0.6, 0.8);
    for (const normal of normals) {
      const color = [0, 1, 2].map((channel) => light(sky, normal, channel));
      expect(Math.max(...color) / Math.min(...color)).toBeLessThan(1.2);
      expect(color[1]).toBeWithin(0.3, 1.1);
    }
  });

  test("the zenith is the top row and the ground the bottom one", () => {
    const { pixels } = proceduralSky({ zenith: [0, 0, 1], ground: [1, 0, 0], sunColor: [0, 0, 0], clouds: 0 });
    expect([...pixels.subarray(0, 4), ...pixels.subarray(-4)]).toEqual([0, 0, 1, 1, 1, 0, 0, 1]);
  });

  test("the brightest pixel lies towards the sun", () => {
    const { width, height, pixels } = proceduralSky({ sunDirection: [0, 5, -5], clouds: 0 });
    const at = pixels.indexOf(pixels.reduce((a, b) => Math.max(a, b))) >> 2;
    expect((at % width) / width).toBeCloseTo(0.25, 1.7);
    expect(at / width / height).toBeCloseTo(0.25, 1.7);
  });

  test("a sun beyond the range of half floats is clamped", () => {
    expect(proceduralSky({ sunColor: [1e9, 1e9, 1e9], width: 16 }).pixels.every(Number.isFinite)).toBe(true);
  });

  test.each([
    [{ sun: 1 }, 'no "sun"'],
    [{ zenith: 0xff8800 }, "zenith is 16746496"],
    [{ sunDirection: [0, 0, 0] }, "not all 0"],
    [{ clouds: 2 }, "from 0 to 1"],
    [{ width: 1e6 }, "pixels a side"],
  ])("%j is refused", (options, message) => expect(() => proceduralSky(options)).toThrow(message));
});
