// Each column of balls is lit twice as brightly as the last, far beyond what a screen can show. The tone mappers take
// turns to fit that in, and the up and down arrow keys change the exposure.
import {
  Assets,
  Camera,
  createApp,
  DirectionalLight,
  defaults,
  defineSystem,
  Environment,
  Input,
  lookAt,
  MeshInstance,
  shapes,
  srgb,
  type Tonemap,
  Transform,
} from "bunsen";
import { showStatus } from "./shared/stage.ts";

const TONEMAPS: Tonemap[] = ["neutral", "aces", "agx", "none"];
const SECONDS_EACH = 1.5;
const COLORS = [0xff3018, 0xffa020, 0x30e050, 0x2860ff];

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.sphere({ radius: 0.44 }));
  const material = assets.addMaterial({ roughness: 0.35 });
  for (const [row, color] of COLORS.entries()) {
    for (let column = 0; column < 8; column++) {
      const [red, green, blue] = srgb(color).map((value) => value * 2 ** (column - 2));
      world.spawn(
        MeshInstance({ mesh, material, tint: [red, green, blue, 1] }),
        Transform({ position: [column - 3.5, 1.5 - row, 0] }),
      );
    }
  }
  world.spawn(DirectionalLight, Transform(lookAt([-2, 3, 2])));
  world.spawn(Camera({ height: 4.8 }), Transform({ position: [0, 0, 5] }));
  Object.assign(world.resource(Environment), {
    skyLight: [0.08, 0.08, 0.08],
    groundLight: [0.02, 0.02, 0.02],
    background: srgb(0x14161c),
  });
});

const adjust = defineSystem("adjust", "update", ({ world, time }) => {
  const environment = world.resource(Environment);
  environment.tonemap = TONEMAPS[Math.floor(time.elapsed / SECONDS_EACH) % TONEMAPS.length];
  environment.exposure *= 4 ** (world.resource(Input).axis("ArrowDown", "ArrowUp") * time.delta);
  showStatus(world, `Tone mapping: ${environment.tonemap}, exposure ${environment.exposure.toFixed(2)}`);
});

await createApp({ title: "Tone mapping", plugins: [defaults()], systems: [setup, adjust] }).run();
