// All that animation remembers from tick to tick. `Animator` changes it; the state hash sees it.
import { defineComponent } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import { bool, f64, u32 } from "../ecs/fields.ts";

/** On the root of a model that has an `Animator`. `fadeLeft` is in seconds. */
export const Animated = defineComponent("Animated", { paused: bool(false), fadeLeft: f64(0) });

/** On a root whose pose changes with time. Ticks look at no others. */
export const Playing = defineComponent("Playing");

/** One clip on one model, as an entity of its own. Its `weight` fades to 1 while it is `current`, and then to 0. */
export const Playback = defineComponent("Playback", {
  root: u32<Entity>(),
  clip: u32(),
  time: f64(0),
  speed: f64(1),
  loop: bool(true),
  weight: f64(0),
  current: bool(true),
});
