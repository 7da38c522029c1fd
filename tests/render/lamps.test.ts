import { describe, expect, test } from "bun:test";
import { Camera, DirectionalLight, lookAt, PointLight, Random, SpotLight, Transform } from "bunsen";
import { vec3 } from "gl-matrix";
import { encodeSrgb, pixelAt } from "../support/pixels.ts";
import { MATTE, shareStage, shows } from "./stage.ts";

/** What a matte white surface that faces +Z shows of a point light, by KHR_lights_punctual. */
function lightAt(point, { position, intensity, range }) {
  const distance = vec3.distance(point, position);
  const cosine = Math.max(position[2] - point[2], 0) / distance;
  return (intensity * Math.max(1 - (distance / range) ** 4, 0) * cosine) / distance ** 2 / Math.PI;
}

describe.each([true, false])("with specializeLights %p", (specializeLights) => {
  let stage = null;
  shareStage((shared) => (stage = shared), { render: { quality: { specializeLights } } });
  const spawnLamp = ({ position, ...light }) => stage.world.spawn(PointLight(light), Transform({ position }));

  test("suns and lamps add up as they come and go", async () => {
    stage.spawnWall(MATTE);
    const sun = () => stage.world.spawn(DirectionalLight({ intensity: 0.05 * Math.PI }));
    const lamp = () => spawnLamp({ position: [0, 0, 10], intensity: 5 * Math.PI, range: 1000 });
    const lights = [];
    for (const more of [[lamp], [sun, sun, lamp, lamp, lamp], [lamp, lamp]]) {
      lights.push(...more.map((spawn) => spawn()));
      expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(0.05 * lights.length));
    }
    while (lights.length > 0) {
      stage.world.despawn(lights.pop());
      expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(0.05 * lights.length));
    }
  });

  test("a spot light is full within its inner cone, and fades to nothing at its outer", async () => {
    stage.spawnWall(MATTE);
    const spot = { intensity: 40, range: Infinity, innerAngle: 15, outerAngle: 35 };
    stage.world.spawn(SpotLight(spot), Transform({ position: [0, 0, 4] }));
    const picture = await stage.picture();
    const [inner, outer] = [15, 35].map((degrees) => Math.cos((degrees * Math.PI) / 180));
    for (let x = 32; x < 64; x += 3) {
      const point = [(x - 31.5) / 8, -1 / 16, 0];
      const cone = Math.min(Math.max((4 / vec3.distance(point, [0, 0, 4]) - outer) / (inner - outer), 0), 1);
      expect(pixelAt(picture, x, 32)).toEqual(shows(cone ** 2 * lightAt(point, { ...spot, position: [0, 0, 4] })));
    }
  });

  test.each(["perspective", "orthographic"])(
    "in %s, 256 lamps give through clusters what their sum does",
    async (kind) => {
      const eye = [1, -7, 5];
      const { rotation } = lookAt(eye);
      stage.world.add(
        stage.camera,
        Camera({ height: kind === "perspective" ? 0 : 8, fov: 50 }),
        Transform(lookAt(eye)),
      );
      stage.spawnWall(MATTE, { scale: [100, 100, 1] });
      const random = new Random(5);
      const lamps = Array.from({ length: 255 }, () => ({
        position: [random.range(-5, 5), random.range(-5, 9), random.range(0.3, 0.6)],
        intensity: 0.2,
        range: random.range(0.5, 1.2),
      }));
      lamps.push({ position: [0, 0, 50], intensity: 300, range: 1e5 });
      lamps.forEach(spawnLamp);
      stage.world.store(Transform).position[spawnLamp({ position: [0, 0, 0] }) * 3] = NaN;

      const { pixels } = await stage.picture();
      let worst = 0;
      for (let at = 0; at < 64 * 64; at++) {
        const [x, y] = [((at % 64) - 31.5) / 32, (31.5 - (at >> 6)) / 32];
        const [offset, spread] = kind === "perspective" ? [0, Math.tan((25 * Math.PI) / 180)] : [4, 0];
        const origin = vec3.add([], eye, vec3.transformQuat([], [x * offset, y * offset, 0], rotation));
        const ray = vec3.transformQuat([], [x * spread, y * spread, -1], rotation);
        const point = vec3.scaleAndAdd([], origin, ray, -origin[2] / ray[2]);
        const light = lamps.reduce((sum, lamp) => sum + lightAt(point, lamp), 0);
        worst = Math.max(worst, Math.abs(pixels[at * 4] - encodeSrgb(Math.min(light, 1))));
      }
      // A coarse rasteriser snaps the wall's corners, which shifts these steep gradients.
      expect(worst).toBeLessThanOrEqual(stage.gpu().adapter.properties.limits.subPixelPrecisionBits < 8 ? 8 : 3);
    },
  );

  test("of more than 256 lamps in view the nearest shine, and those out of view do not count", async () => {
    stage.spawnWall(MATTE);
    const lamp = { intensity: 0.1, range: 1 };
    const shining = { ...lamp, position: [1 / 16, -1 / 16, 0.25] };
    for (let index = 0; index < 300; index++) {
      spawnLamp({ ...lamp, position: [0, 0, -20] });
      spawnLamp({ ...lamp, position: [20, 0, 90] });
    }
    spawnLamp(shining);
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(lightAt([1 / 16, -1 / 16, 0], shining)));
  });
});
