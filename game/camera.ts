import { Camera, defineComponent, defineSystem, f32, float2, lookAt, Transform, type Vec2, type World } from "bunsen";
import { vec2 } from "gl-matrix";
import { easing, pointOf } from "./floor.ts";
import { Hero } from "./hero.ts";
import { Phase } from "./match.ts";
import { advanceShake, Shake } from "./shake.ts";

/** Vertical, in degrees. */
const FIELD_OF_VIEW = 40;

/** What the camera looks at on the floor, from how far, and how steeply in radians. */
interface Framing {
  focus: Vec2;
  distance: number;
  tilt: number;
}

const PLAY = { distance: 32, tilt: 0.92 };
/** Leaves room for words above the beacon. */
const PORTRAIT: Framing = { focus: [0, -1.2], distance: 29, tilt: 0.5 };
/** The camera goes only this share of the way from the beacon to the hero, which keeps both in view. */
const FOLLOW_SHARE = 0.55;
const FOLLOW_RATE = 4;

const Rig = defineComponent("Rig", { focus: float2(), distance: f32(), tilt: f32() });

function wantedFraming(world: World): Framing {
  if (!["playing", "upgrade"].includes(Phase.get(world))) return PORTRAIT;
  const [x, z] = pointOf(world, world.single(Hero));
  return { ...PLAY, focus: [x * FOLLOW_SHARE, z * FOLLOW_SHARE] };
}

function viewOf({ focus: [x, z], distance, tilt }: Framing): ReturnType<typeof lookAt> {
  return lookAt([x, distance * Math.sin(tilt), z + distance * Math.cos(tilt)], [x, 0, z]);
}

export const spawnCamera = defineSystem("spawnCamera", "startup", ({ world }) => {
  world.spawn(Camera({ fov: FIELD_OF_VIEW }), Transform(viewOf(PORTRAIT)), Rig(PORTRAIT), Shake);
});

export const followHero = defineSystem("followHero", "fixedUpdate", (context) => {
  const { world, time } = context;
  const camera = world.single(Rig);
  const rig = world.get(camera, Rig);
  const wanted = wantedFraming(world);
  const share = easing(FOLLOW_RATE, time.delta);
  vec2.lerp(rig.focus, rig.focus, wanted.focus, share);
  rig.distance += (wanted.distance - rig.distance) * share;
  rig.tilt += (wanted.tilt - rig.tilt) * share;
  world.set(camera, Rig, rig);
  vec2.add(rig.focus, rig.focus, advanceShake(context));
  world.set(camera, Transform, viewOf(rig));
});
