import {
  defineComponent,
  defineSystem,
  f32,
  float3,
  MeshInstance,
  rotateY,
  type SystemContext,
  srgb,
  Transform,
  type Vec2,
  type Vec3,
} from "bunsen";
import { quat } from "gl-matrix";
import { Art } from "./art.ts";
import { FULL_TURN, pointAlong } from "./floor.ts";
import { InMatch } from "./match.ts";

/** A puff of glowing chips. Each gets its own share of `speed`, `seconds` and `size`. */
export interface Burst {
  count: number;
  color: Vec3;
  height: number;
  speed: number;
  seconds: number;
  size: number;
  /** Metres a second squared. Negative floats up. */
  gravity: number;
}

export const SPARKS: Burst = {
  count: 2,
  color: srgb(0xffd070),
  height: 0.8,
  speed: 7,
  seconds: 0.3,
  size: 0.14,
  gravity: 18,
};
export const SHARDS: Burst = { ...SPARKS, count: 6, height: 0.5, speed: 6, seconds: 0.8, size: 0.22 };
export const WOUND: Burst = { ...SHARDS, count: 14, color: srgb(0xff4030), height: 1.2 };
export const BLAZE: Burst = { ...SPARKS, count: 120, height: 2, speed: 14, seconds: 2.2, size: 0.3, gravity: 10 };
export const EMBER: Burst = {
  count: 1,
  color: srgb(0xffc050),
  height: 3,
  speed: 1.7,
  seconds: 2.4,
  size: 0.17,
  gravity: -0.6,
};

const LEAST_SHARE = 0.45;
const BOUNCE = 0.4;
const SPIN_SPEED = 8;

const Debris = defineComponent("Debris", {
  velocity: float3(),
  gravity: f32(),
  secondsLeft: f32(),
  seconds: f32(),
  size: f32(),
});

export function burst({ world, random }: SystemContext, [x, z]: Vec2, style: Burst): void {
  const { count, color, height, gravity } = style;
  const vary = (value: number): number => value * random.range(LEAST_SHARE, 1);
  const look = MeshInstance({ ...world.resource(Art).glowingCube, tint: [...color, 1] });
  for (let index = 0; index < count; index++) {
    const [speedX, speedZ] = pointAlong(random.range(0, FULL_TURN), vary(style.speed));
    const [seconds, size] = [vary(style.seconds), vary(style.size)];
    const rotation = quat.fromEuler(quat.create(), random.range(0, 90), 0, random.range(0, 90));
    world.spawn(
      Transform({ position: [x, height, z], rotation, scale: [size, size, size] }),
      Debris({ velocity: [speedX, vary(style.speed), speedZ], gravity, secondsLeft: seconds, seconds, size }),
      look,
      InMatch,
    );
  }
}

export const moveDebris = defineSystem("moveDebris", "fixedUpdate", ({ world, time }) => {
  const { position, scale } = world.store(Transform);
  const { velocity, gravity, secondsLeft, seconds, size } = world.store(Debris);
  for (const chip of world.query(Debris)) {
    secondsLeft[chip] -= time.delta;
    if (secondsLeft[chip] <= 0) {
      world.despawn(chip);
      continue;
    }
    const [at, height] = [chip * 3, chip * 3 + 1];
    velocity[height] -= gravity[chip] * time.delta;
    if (position[height] <= 0 && velocity[height] < 0) velocity[height] *= -BOUNCE;
    for (let axis = at; axis < at + 3; axis++) position[axis] += velocity[axis] * time.delta;
    scale.fill(size[chip] * Math.sqrt(secondsLeft[chip] / seconds[chip]), at, at + 3);
    rotateY(world, chip, SPIN_SPEED * time.delta);
  }
});
