import { quat } from "gl-matrix";
import { checkOptions } from "../base/options.ts";
import { type Changes, type Component, checkValues, defineComponent, type Schema } from "./component.ts";
import { type Easing, easings } from "./easings.ts";
import type { Entity, EntityRef } from "./entity.ts";
import { defineEvent } from "./events.ts";
import { bool, type Field, f64, u8 } from "./fields.ts";
import { defineResource } from "./resource.ts";
import { TIME_TOLERANCE } from "./timers.ts";
import type { World } from "./world.ts";

/** How a tween runs. */
export interface TweenOptions {
  /** For one pass. Default: 0.25. */
  seconds?: number;
  /** Default: `inOutQuad`. */
  easing?: Easing;
  /** Seconds to wait first. */
  delay?: number;
  /** How many passes to make, up to `Infinity`. Default: 1, or 2 with `yoyo`. */
  passes?: number;
  /** Every second pass goes back. */
  yoyo?: boolean;
  /** Runs in frames by `time.realDelta`, so also in a pause. For menus, not for the simulation. */
  realTime?: boolean;
  /** Despawns the entity at the end. */
  despawn?: boolean;
}

/** Sent for each field whose tween has run to its end. */
export const TweenFinished = defineEvent<{ entity: EntityRef; component: string; field: string }>("TweenFinished");

const OPTIONS = ["seconds", "easing", "delay", "passes", "yoyo", "realTime", "despawn"];
const EASING_NAMES = Object.keys(easings);
const CURVES = Object.values(easings);

/** Each field that is ever tweened gets a component for its progress. So a tween is hashed, and ends with its entity. */
function createTrack(component: Component, field: string) {
  const { width } = component.schema[field];
  const end: Field = width === 1 ? f64() : component.schema[field];
  const clock = { elapsed: f64(), seconds: f64(), passes: f64(), easing: u8() };
  const schema = { from: end, to: end, ...clock, yoyo: bool(), realTime: bool(), despawn: bool() };
  return { component, field, Progress: defineComponent(`Tween:${component.name}.${field}`, schema) };
}

type Track = ReturnType<typeof createTrack>;

const Tracks = defineResource("Tweens", () => new Map<string, Track>());

/** Moves fields from their present values to these. It replaces any tween that is under way on the same field. */
export function tween<S extends Schema>(
  world: World,
  entity: Entity,
  component: Component<S>,
  targets: Changes<S>,
  options: TweenOptions = {},
): void {
  checkOptions("tween", options, OPTIONS);
  const { seconds = 0.25, easing = "inOutQuad", delay = 0, yoyo = false, passes = yoyo ? 2 : 1 } = options;
  const { realTime = false, despawn = false } = options;
  if (!EASING_NAMES.includes(easing))
    throw new TypeError(`There is no easing "${easing}". Use ${EASING_NAMES.join(", ")}.`);
  if (!(seconds >= 0 && delay >= 0 && passes >= 1 && passes === Math.floor(passes)))
    throw new RangeError("A tween needs seconds and a delay of 0 or more, and a whole number of passes from 1.");
  const present = world.get(entity, component);
  checkValues(component, targets);
  const clock = { elapsed: -delay, seconds, passes, easing: EASING_NAMES.indexOf(easing), yoyo, realTime, despawn };
  for (const [field, to] of Object.entries(targets)) {
    if (to === undefined) continue;
    if (typeof to === "boolean" || component.schema[field].refersTo)
      throw new TypeError(`${component.name}.${field} cannot be tweened: it has no values in between.`);
    const { Progress } = world
      .resource(Tracks)
      .getOrInsertComputed(`${component.name}.${field}`, () => createTrack(component as Component, field));
    world.add(entity, Progress({ from: present[field], to, ...clock }));
  }
}

/** Ends an entity's tweens, leaving its fields as they stand. */
export function stopTweens(world: World, entity: Entity): void {
  for (const { Progress } of world.resource(Tracks).values()) world.remove(entity, Progress);
}

/** Whether any field of an entity is being tweened. */
export function isTweening(world: World, entity: Entity): boolean {
  return [...world.resource(Tracks).values()].some(({ Progress }) => world.has(entity, Progress));
}

export function advanceTweens(world: World, delta: number, inRealTime: boolean): void {
  const tracks = world.resource(Tracks);
  if (tracks.size === 0) return;
  for (const track of tracks.values()) {
    const { component, field, Progress } = track;
    const { elapsed, seconds, passes, easing, yoyo, realTime, despawn } = world.store(Progress);
    for (const entity of world.having(Progress)) {
      if (Boolean(realTime[entity]) !== inRealTime) continue;
      // The field can go when the game's code is reloaded.
      if (!world.has(entity, component) || !(field in component.schema)) {
        world.remove(entity, Progress);
        continue;
      }
      elapsed[entity] += delta;
      if (elapsed[entity] < 0) continue;
      const done = !(elapsed[entity] < seconds[entity] * passes[entity] - TIME_TOLERANCE);
      const pass = done ? passes[entity] - 1 : Math.floor(elapsed[entity] / seconds[entity]);
      const along = done ? 1 : elapsed[entity] / seconds[entity] - pass;
      const share = yoyo[entity] && pass % 2 === 1 ? 1 - along : along;
      // Through `set`, so that observers hear of it and a `Static` entity moves too.
      world.set(entity, component, {
        [field]: between(world, track, entity, done ? share : CURVES[easing[entity]](share)),
      });
      if (!done) continue;
      world.send(TweenFinished, { entity: world.ref(entity), component: component.name, field });
      if (despawn[entity]) world.despawn(entity);
      world.remove(entity, Progress);
    }
  }
}

function between(world: World, { component, field, Progress }: Track, entity: Entity, share: number): unknown {
  const { width, array } = component.schema[field];
  const { from, to } = world.store(Progress);
  const at = entity * width;
  const mix = (index: number): number => from[at + index] * (1 - share) + to[at + index] * share;
  if (width === 4 && field === "rotation") {
    const [start, end] = [from.subarray(at, at + 4), to.subarray(at, at + 4)] as Float32Array[];
    return quat.slerp(quat.create(), start, end, share);
  }
  if (width > 1) return Array.from({ length: width }, (_, index) => mix(index));
  if (array === Float32Array || array === Float64Array) return mix(0);
  // A whole number that overshoots could wrap round.
  const [low, high] = [Math.min(from[at], to[at]), Math.max(from[at], to[at])];
  return Math.min(Math.max(Math.round(mix(0)), low), high);
}
