// How the enemies move as a crowd.
import { defineSystem, type Entity, Transform, type Vec2, type World } from "bunsen";
import { Body } from "./arena.ts";
import { Enemy, SwarmGrid } from "./enemies.ts";
import { ENEMY_KINDS, LARGEST_ENEMY_RADIUS } from "./enemy-kinds.ts";
import { easing, FULL_TURN, facing, headingTo, pointAlong, pointOf } from "./floor.ts";
import { Hero } from "./hero.ts";
import { outcomeOf } from "./match.ts";

const STEERING_RATE = 6;
/** Metres a second, for each metre that two enemies overlap. */
const SEPARATION = 14;
/** On the title screen they turn aside from the light, and end up circling it at this distance. */
const PROWL_RADIUS = 11.5;
const EMERGE_SECONDS = 0.35;
/** Radians to either side, and radians of the cycle for each metre walked. */
const SCUTTLE = { swing: 0.2, perMetre: 7 };
/** Wandering off the straight line, in radians, also frees an enemy that has met a pillar head on. */
const WEAVE = { swing: 0.35, speed: 1.3 };

export const indexSwarm = defineSystem("indexSwarm", "fixedUpdate", ({ world }) => {
  const grid = world.resource(SwarmGrid);
  const { position } = world.store(Transform);
  grid.clear();
  for (const enemy of world.query(Enemy)) grid.add(enemy, position[enemy * 3], position[enemy * 3 + 2]);
});

/** The velocity with which an enemy's neighbours push it away. */
function crowding(world: World, enemy: Entity): Vec2 {
  const { position } = world.store(Transform);
  const { radius } = world.store(Body);
  const { kind } = world.store(Enemy);
  const [x, z] = pointOf(world, enemy);
  const push: Vec2 = [0, 0];
  for (const other of world.resource(SwarmGrid).near(x, z, radius[enemy] + LARGEST_ENEMY_RADIUS)) {
    const awayX = x - position[other * 3];
    const awayZ = z - position[other * 3 + 2];
    const distance = Math.sqrt(awayX * awayX + awayZ * awayZ);
    const overlap = radius[enemy] + radius[other] - distance;
    if (overlap <= 0 || distance === 0) continue;
    const strength = (SEPARATION * overlap) / distance / ENEMY_KINDS[kind[enemy]].mass;
    push[0] += awayX * strength;
    push[1] += awayZ * strength;
  }
  return push;
}

export const moveSwarm = defineSystem("moveSwarm", "fixedUpdate", ({ world, time }) => {
  const { position, rotation, scale } = world.store(Transform);
  const { kind, speed, velocity, age, phase } = world.store(Enemy);
  const prey: Record<"beacon" | "hero", Vec2> = { beacon: [0, 0], hero: pointOf(world, world.single(Hero)) };
  const prowling = outcomeOf(world) === "title";
  const steering = easing(STEERING_RATE, time.delta);
  for (const enemy of world.query(Enemy)) {
    age[enemy] += time.delta;
    const weave = WEAVE.swing * Math.sin(phase[enemy] + age[enemy] * WEAVE.speed);
    const point = pointOf(world, enemy);
    const detour = prowling ? (FULL_TURN / 4) * (PROWL_RADIUS / Math.hypot(...point)) : 0;
    const heading = headingTo(point, prey[ENEMY_KINDS[kind[enemy]].prey]) + weave + detour;
    const [wantedX, wantedZ] = pointAlong(heading, speed[enemy], crowding(world, enemy));
    velocity[enemy * 2] += (wantedX - velocity[enemy * 2]) * steering;
    velocity[enemy * 2 + 1] += (wantedZ - velocity[enemy * 2 + 1]) * steering;
    position[enemy * 3] += velocity[enemy * 2] * time.delta;
    position[enemy * 3 + 2] += velocity[enemy * 2 + 1] * time.delta;

    const scuttle = SCUTTLE.swing * Math.sin(phase[enemy] + age[enemy] * speed[enemy] * SCUTTLE.perMetre);
    rotation.set(facing(heading + scuttle), enemy * 4);
    scale.fill(Math.min(age[enemy] / EMERGE_SECONDS, 1), enemy * 3, enemy * 3 + 3);
  }
});
