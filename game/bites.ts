import { defineSystem, type Entity, type Vec2, type World } from "bunsen";
import { BEACON_RADIUS, Beacon } from "./beacon.ts";
import { GNAW, show, WOUND } from "./effects.ts";
import { Enemy, enemiesTouching, strikeEnemy } from "./enemies.ts";
import { ENEMY_KINDS } from "./enemy-kinds.ts";
import { headingTo, pointOf } from "./floor.ts";
import { hurt } from "./health.ts";
import { HERO_RADIUS, Hero } from "./hero.ts";
import { isPlaying } from "./match.ts";

const BITE_REACH = 0.15;
const BITE_SECONDS = 1;
const HERO_GRACE_SECONDS = 0.9;
/** What touching the hero does to an enemy. */
const SCORCH_DAMAGE = 2;

/** The enemies that bite a circle in this tick. */
function takeBites(world: World, centre: Vec2, radius: number): Entity[] {
  const { age, nextBite } = world.store(Enemy);
  const biters = enemiesTouching(world, centre, radius + BITE_REACH).filter((enemy) => age[enemy] >= nextBite[enemy]);
  for (const enemy of biters) nextBite[enemy] = age[enemy] + BITE_SECONDS;
  return biters;
}

/** Enemies bite the hero or the beacon when they touch it, whichever they came for. */
export const bite = defineSystem(
  "bite",
  "fixedUpdate",
  (context) => {
    const { world, time } = context;
    const { grace } = world.store(Hero);
    const hero = world.single(Hero);
    const heroPoint = pointOf(world, hero);
    grace[hero] = Math.max(grace[hero] - time.delta, 0);
    for (const enemy of takeBites(world, heroPoint, HERO_RADIUS)) {
      strikeEnemy(context, enemy, SCORCH_DAMAGE, headingTo(heroPoint, pointOf(world, enemy)));
      if (grace[hero] > 0) continue;
      grace[hero] = HERO_GRACE_SECONDS;
      hurt(world, hero, 1);
      show(context, WOUND, heroPoint);
    }
    for (const enemy of takeBites(world, [0, 0], BEACON_RADIUS)) {
      hurt(world, world.single(Beacon), ENEMY_KINDS[world.store(Enemy).kind[enemy]].damage);
      show(context, GNAW, pointOf(world, enemy));
    }
  },
  { when: isPlaying },
);
