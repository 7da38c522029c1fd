import {
  Assets,
  defineComponent,
  defineSystem,
  f32,
  MeshInstance,
  ParticleEmitter,
  PointLight,
  spawnModel,
  srgb,
  Transform,
  tintModel,
  type World,
} from "bunsen";
import { columnCollider, Ground, Obstacle } from "./arena.ts";
import { Art } from "./art.ts";
import { FIRE, Media } from "./effects.ts";
import { easing, facing } from "./floor.ts";
import { type GaugeStyle, spawnGauge } from "./gauges.ts";
import { Health, healthShare } from "./health.ts";
import { InMatch, Phase } from "./match.ts";

export const BEACON_RADIUS = 1.7;
export const BEACON_HEALTH = 500;

const GAUGE: GaugeStyle = { pips: 24, radius: 2.25, thickness: 0.36, color: srgb(0xffe070) };
const FLAME_HEIGHT = 3.7;
const FLAME_GLOW = 3.5;
const LIGHT = { color: srgb(0xffb050), intensity: 230, range: 24 };
/** How brightly it burns: with no health left, when the match is lost, and when it is won. Full health is 1. */
const BRIGHTNESS = { failing: 0.45, lost: 0.06, won: 1.4 };
const BRIGHTNESS_RATE = 3;
const FLICKER = 0.04;
const SPIN_SPEED = 0.9;
const BOB = { metres: 0.14, speed: 1.8 };
const EMBERS_PER_SECOND = 26;

/** What the swarm comes for. It stands at the origin. */
export const Beacon = defineComponent("Beacon");

const Flame = defineComponent("Flame", { brightness: f32(1) });

export function spawnBeacon(world: World): void {
  const { models } = world.resource(Art);
  const health = Health({ current: BEACON_HEALTH, full: BEACON_HEALTH, flashTint: [2.2, 0.5, 0.5] });
  const beacon = spawnModel(world, models.beacon, Beacon, health, Obstacle({ radius: BEACON_RADIUS }), InMatch);
  world.add(beacon, columnCollider(BEACON_RADIUS, 2.4));
  const embers = ParticleEmitter({ effect: world.resource(Media).sprays.embers, tint: [...FIRE, 1] });
  spawnModel(
    world,
    models.flame,
    Flame,
    PointLight(LIGHT),
    embers,
    Transform({ position: [0, FLAME_HEIGHT, 0] }),
    InMatch,
  );
  spawnGauge(world, beacon, GAUGE);
}

function wantedBrightness(world: World): number {
  const phase = Phase.get(world);
  if (phase === "won" || phase === "lost") return BRIGHTNESS[phase];
  return BRIGHTNESS.failing + (1 - BRIGHTNESS.failing) * healthShare(world, world.single(Beacon));
}

/** The arena darkens as the beacon weakens. */
export const burn = defineSystem("burn", "fixedUpdate", ({ world, time }) => {
  const flame = world.single(Flame);
  const before = world.get(flame, Flame).brightness;
  const brightness = before + (wantedBrightness(world) - before) * easing(BRIGHTNESS_RATE, time.delta);
  // Two waves that never line up read as a fire rather than a pulse.
  const flicker = 1 + FLICKER * Math.sin(time.elapsed * 7) * Math.sin(time.elapsed * 11.3);
  const size = Math.sqrt(brightness);
  world.set(flame, Flame, { brightness });
  world.set(flame, PointLight, { intensity: LIGHT.intensity * brightness * flicker });
  world.set(flame, Transform, {
    position: [0, FLAME_HEIGHT + BOB.metres * Math.sin(time.elapsed * BOB.speed), 0],
    rotation: facing(time.elapsed * SPIN_SPEED),
    scale: [size, size, size],
  });
  const glow = FLAME_GLOW * brightness * flicker;
  tintModel(world, flame, [glow, glow, glow]);
  world.set(flame, ParticleEmitter, { rate: EMBERS_PER_SECOND * brightness });
  lightGround(world, Math.fround(brightness));
});

/** A material is made anew for each change, and most of the time the flame is steady. */
function lightGround(world: World, flame: number): void {
  const assets = world.resource(Assets);
  const { material } = world.get(world.single(Ground), MeshInstance);
  if (assets.material(material).uniforms.flame !== flame) assets.setMaterial(material, { uniforms: { flame } });
}
