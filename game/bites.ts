import { defineSystem } from "bunsen";
import { vec2 } from "gl-matrix";
import { Body } from "./arena.ts";
import { BEACON_RADIUS, Beacon } from "./beacon.ts";
import { burst, SPARKS, WOUND } from "./debris.ts";
import { Enemy, strikeEnemy } from "./enemies.ts";
import { ENEMY_KINDS } from "./enemy-kinds.ts";
import { headingTo, pointOf } from "./floor.ts";
import { hurt } from "./health.ts";
import { HERO_RADIUS, Hero } from "./hero.ts";
import { isPlaying } from "./match.ts";
import { shakeCamera } from "./shake.ts";

const BITE_REACH = 0.15;
const BITE_SECONDS = 1;
const HERO_GRACE_SECONDS = 0.7;
/** What touching the hero does to an enemy. */
const SCORCH_DAMAGE = 2;
const SHAKE = { heroBitten: 0.6, beaconBitten: 0.18 };

/** Enemies bite the hero or the beacon when they touch it, whichever they came for. */
export const bite = defineSystem(
  "bite",
  "fixedUpdate",
  (context) => {
    const { world, time } = context;
    const { kind, biteDelay } = world.store(Enemy);
    const { radius } = world.store(Body);
    const { grace } = world.store(Hero);
    const [hero, beacon] = [world.single(Hero), world.single(Beacon)];
    const heroPoint = pointOf(world, hero);
    grace[hero] = Math.max(grace[hero] - time.delta, 0);
    for (const enemy of world.query(Enemy)) {
      biteDelay[enemy] = Math.max(biteDelay[enemy] - time.delta, 0);
      if (biteDelay[enemy] > 0) continue;
      const point = pointOf(world, enemy);
      const reach = radius[enemy] + BITE_REACH;
      if (vec2.distance(point, heroPoint) < HERO_RADIUS + reach) {
        biteDelay[enemy] = BITE_SECONDS;
        strikeEnemy(context, enemy, SCORCH_DAMAGE, headingTo(heroPoint, point));
        if (grace[hero] > 0) continue;
        grace[hero] = HERO_GRACE_SECONDS;
        hurt(world, hero, 1);
        burst(context, heroPoint, WOUND);
        shakeCamera(world, SHAKE.heroBitten);
      } else if (vec2.length(point) < BEACON_RADIUS + reach) {
        biteDelay[enemy] = BITE_SECONDS;
        hurt(world, beacon, ENEMY_KINDS[kind[enemy]].damage);
        burst(context, point, SPARKS);
        shakeCamera(world, SHAKE.beaconBitten);
      }
    }
  },
  { when: isPlaying },
);
