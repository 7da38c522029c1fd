// How the enemies move as a crowd. There are thousands, so these loops work on the stores and allocate little.
import { defineSystem, Transform } from "bunsen";
import { Obstacle, pushOut } from "./arena.ts";
import { Crate } from "./crates.ts";
import { Enemy, enemiesTouching, SwarmGrid } from "./enemies.ts";
import { ENEMY_KINDS } from "./enemy-kinds.ts";
import { easing, FULL_TURN, pointOf } from "./floor.ts";
import { Hero } from "./hero.ts";
import { Phase } from "./match.ts";

const STEERING_RATE = 6;
/** Metres a second squared, for each metre that two enemies overlap. */
const SEPARATION = 84;
/** Each enemy looks at its neighbours once in this many ticks. */
const TURNS = 3;
/** On the title screen they turn aside from the light, and end up circling it at this distance. */
const PROWL_RADIUS = 11.5;
const EMERGE_SECONDS = 0.35;
/** Radians to either side, and radians of the cycle for each metre walked. */
const SCUTTLE = { swing: 0.2, perMetre: 7 };
/** Wandering off the straight line, in radians, also frees an enemy that has met a pillar head on. */
const WEAVE = { swing: 0.35, speed: 1.3 };
/** At this age an enemy squeezes through crates, or one that is penned in would hold up the wave for ever. */
const PATIENCE_SECONDS = 18;

export const moveSwarm = defineSystem("moveSwarm", "fixedUpdate", ({ world, time }) => {
  const { position, rotation, scale } = world.store(Transform);
  const { kind, speed, velocity, age, phase } = world.store(Enemy);
  const [heroX, heroZ] = pointOf(world, world.single(Hero));
  const prowling = Phase.get(world) === "title";
  const steering = easing(STEERING_RATE, time.delta);
  const grid = world.resource(SwarmGrid);
  grid.clear();
  for (const enemy of world.query(Enemy)) {
    const at = enemy * 3;
    const hunts = ENEMY_KINDS[kind[enemy]].prey === "hero";
    const toX = (hunts ? heroX : 0) - position[at];
    const toZ = (hunts ? heroZ : 0) - position[at + 2];
    age[enemy] += time.delta;
    const weave = WEAVE.swing * Math.sin(phase[enemy] + age[enemy] * WEAVE.speed);
    const detour = prowling ? (FULL_TURN / 4) * (PROWL_RADIUS / Math.hypot(toX, toZ)) : 0;
    const heading = Math.atan2(toX, toZ) + weave + detour;
    velocity[enemy * 2] += (speed[enemy] * Math.sin(heading) - velocity[enemy * 2]) * steering;
    velocity[enemy * 2 + 1] += (speed[enemy] * Math.cos(heading) - velocity[enemy * 2 + 1]) * steering;
    position[at] += velocity[enemy * 2] * time.delta;
    position[at + 2] += velocity[enemy * 2 + 1] * time.delta;
    grid.add(enemy, position[at], position[at + 2]);

    const scuttle = SCUTTLE.swing * Math.sin(phase[enemy] + age[enemy] * speed[enemy] * SCUTTLE.perMetre);
    rotation[enemy * 4 + 1] = Math.sin((heading + scuttle) / 2);
    rotation[enemy * 4 + 3] = Math.cos((heading + scuttle) / 2);
    scale[at] = scale[at + 1] = scale[at + 2] = Math.min(age[enemy] / EMERGE_SECONDS, 1);
  }
});

/** The larger of a pair pushes both apart, so the many small ones need look no further than their own width. */
export const spreadSwarm = defineSystem("spreadSwarm", "fixedUpdate", ({ world, time }) => {
  const { position } = world.store(Transform);
  const { kind, velocity } = world.store(Enemy);
  const grid = world.resource(SwarmGrid);
  const enemies = world.query(Enemy);
  for (let index = time.tick % TURNS; index < enemies.length; index += TURNS) {
    const enemy = enemies[index];
    const own = ENEMY_KINDS[kind[enemy]];
    const x = position[enemy * 3];
    const z = position[enemy * 3 + 2];
    const count = grid.findNear(x, z, 2 * own.radius);
    for (let near = 0; near < count; near++) {
      const other = grid.found[near];
      const { radius, mass } = ENEMY_KINDS[kind[other]];
      if (radius > own.radius || (radius === own.radius && other >= enemy)) continue;
      const awayX = x - position[other * 3];
      const awayZ = z - position[other * 3 + 2];
      const distance = Math.sqrt(awayX * awayX + awayZ * awayZ);
      const overlap = own.radius + radius - distance;
      if (overlap <= 0 || distance === 0) continue;
      const push = (SEPARATION * overlap * TURNS * time.delta) / distance;
      velocity[enemy * 2] += (awayX * push) / own.mass;
      velocity[enemy * 2 + 1] += (awayZ * push) / own.mass;
      velocity[other * 2] -= (awayX * push) / mass;
      velocity[other * 2 + 1] -= (awayZ * push) / mass;
    }
  }
});

export const keepSwarmOut = defineSystem("keepSwarmOut", "fixedUpdate", ({ world }) => {
  const { kind, age } = world.store(Enemy);
  const { radius } = world.store(Obstacle);
  for (const obstacle of world.query(Obstacle)) {
    const patience = world.has(obstacle, Crate) ? PATIENCE_SECONDS : Infinity;
    for (const enemy of enemiesTouching(world, pointOf(world, obstacle), radius[obstacle]))
      if (age[enemy] < patience) pushOut(world, obstacle, enemy, ENEMY_KINDS[kind[enemy]].radius);
  }
});
