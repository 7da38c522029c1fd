import { join } from "node:path";
import {
  Assets,
  Camera,
  createApp,
  DirectionalLight,
  defaults,
  defineSystem,
  Environment,
  lookAt,
  MeshInstance,
  proceduralSky,
  Static,
  shapes,
  srgb,
  Transform,
  uiPlugin,
  type Vec3,
} from "bunsen";
import { collectCoins, dropCoins, showScore, spinCoins } from "./coins.ts";
import { movePlayer, spawnPlayer } from "./player.ts";

const TO_SUN: Vec3 = [-3, 5, 4];

// A startup system runs once, so restart the game to see a change here. Other systems change as you save them.
const buildScene = defineSystem("buildScene", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.plane({ width: 400, depth: 400 }));
  const material = assets.addMaterial({ shader: "ground.glsl", roughness: 1 });
  world.spawn(MeshInstance({ mesh, material }), Static);

  const sun = DirectionalLight({ color: srgb(0xffeed8), intensity: 2.4, shadows: true, shadowDistance: 22 });
  world.spawn(sun, Transform(lookAt(TO_SUN)));
  world.spawn(Camera({ fov: 36 }), Transform(lookAt([0, 7, 14], [0, 0.3, 0.6])));
  world.resource(Environment).sky = assets.addSky(proceduralSky({ sunDirection: TO_SUN }));
});

/** The whole game. main.ts runs it in a window, and the tests play it without one. */
export const app = createApp({
  title: "My Game",
  root: join(import.meta.dir, ".."),
  plugins: [defaults(), uiPlugin()],
  systems: [buildScene, spawnPlayer, movePlayer, dropCoins, spinCoins, collectCoins, showScore],
});
