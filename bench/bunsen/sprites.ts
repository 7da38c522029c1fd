import {
  Assets,
  defineComponent,
  defineSystem,
  float2,
  PixelCamera,
  Sprite,
  Sprites,
  type System,
  Transform,
} from "../../engine/index.ts";
import { SIZE } from "../scenes/placement.ts";

const SIDE = 8;
/** The field reaches this far each way, which puts about a sixth of it in view, as with the cubes. */
const REACH = { x: 1.2 * SIZE.width, y: 1.2 * SIZE.height };

const Motion = defineComponent("Motion", { velocity: float2() });

/** A white disc on nothing. */
function disc(): Uint8Array {
  const pixels = new Uint8Array(SIDE * SIDE * 4).fill(255);
  const middle = (SIDE - 1) / 2;
  for (let texel = 0; texel < SIDE * SIDE; texel++)
    if (Math.hypot((texel % SIDE) - middle, Math.floor(texel / SIDE) - middle) > SIDE / 2) pixels[texel * 4 + 3] = 0;
  return pixels;
}

const bounce = defineSystem("bounce", "fixedUpdate", ({ world, time }) => {
  const { position } = world.store(Transform);
  const { velocity } = world.store(Motion);
  for (const entity of world.query(Motion, Transform)) {
    const x = position[entity * 3] + velocity[entity * 2] * time.delta;
    const y = position[entity * 3 + 1] + velocity[entity * 2 + 1] * time.delta;
    position[entity * 3] = x;
    position[entity * 3 + 1] = y;
    if (Math.abs(x) > REACH.x) velocity[entity * 2] *= -1;
    if (Math.abs(y) > REACH.y) velocity[entity * 2 + 1] *= -1;
  }
});

export function bouncingSprites(count: number): System[] {
  const setup = defineSystem("setup", "startup", ({ world, random }) => {
    const texture = world.resource(Assets).addTexture({ width: SIDE, height: SIDE, pixels: disc() });
    const frame = world.resource(Sprites).addFrame(texture);
    for (let index = 0; index < count; index++) {
      world.spawn(
        Transform({ position: [random.range(-REACH.x, REACH.x), random.range(-REACH.y, REACH.y), 0] }),
        Sprite({ frame, tint: [random.range(0, 1), random.range(0, 1), random.range(0, 1), 1] }),
        Motion({ velocity: [random.range(-120, 120), random.range(-120, 120)] }),
      );
    }
    world.spawn(PixelCamera(SIZE));
  });
  return [setup, bounce];
}
