import { describe, expect, test } from "bun:test";
import * as bitecs from "bitecs";
import { bool, defineComponent, defineResource, entityRef, f32, float3, u32, World, without } from "bunsen";
import * as fc from "fast-check";

const Health = defineComponent("Health", { points: f32(100), alive: bool(true) });
const Velocity = defineComponent("Velocity", { value: float3(0, -1, 0) });
const Frozen = defineComponent("Frozen");
const newWorld = (maxEntities = 1000) => new World({ maxEntities });

describe("components", () => {
  test("fields that are left out get their defaults", () => {
    const world = newWorld();
    const entity = world.spawn(Health({ points: 5 }), Velocity);
    expect(world.get(entity, Health)).toEqual({ points: 5, alive: true });
    expect([...world.store(Velocity).value.subarray(entity * 3, entity * 3 + 3)]).toEqual([0, -1, 0]);
  });

  test("an entity that reuses an id shows nothing of the one before", () => {
    const world = newWorld();
    const first = world.spawn(Health({ points: 1, alive: false }), Frozen);
    world.despawn(first);
    world.flush();
    const second = world.spawn(Health);
    expect(second).toBe(first);
    expect(world.get(second, Health)).toEqual({ points: 100, alive: true });
    expect(world.has(second, Frozen)).toBe(false);
  });

  test("adding a component that is there changes only the values given", () => {
    const world = newWorld();
    const entity = world.spawn(Health({ points: 7 }));
    world.add(entity, Health({ alive: false }), Health);
    expect(world.get(entity, Health)).toEqual({ points: 7, alive: false });
  });

  test("a required component comes along, and takes values given before or after", () => {
    const Falling = defineComponent("Falling", {}, { requires: [Velocity] });
    const world = newWorld();
    const moving = Velocity({ value: [1, 2, 3] });
    const values = [world.spawn(Falling), world.spawn(Falling, moving), world.spawn(moving, Falling)].map(
      (entity) => world.get(entity, Velocity).value,
    );
    expect(values).toEqual([
      [0, -1, 0],
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  test("worlds do not share data", () => {
    const [one, other] = [newWorld(), newWorld()];
    const entity = one.spawn(Health({ points: 1 }));
    expect(other.spawn(Health({ points: 2 }))).toBe(entity);
    expect(one.get(entity, Health).points).toBe(1);
  });

  test("a component defined again, as by a reloaded module, finds its data by name", () => {
    const world = newWorld();
    const entity = world.spawn(Health({ points: 3 }));
    const Again = defineComponent("Health", { points: f32(100), alive: bool(true) });
    expect(world.query(Again)).toEqual([entity]);
    expect(world.store(Again)).toBe(world.store(Health));
    expect(() => world.store(defineComponent("Health", { points: u32() }))).toThrow(/both called "Health"/);
  });

  test("fields may be called what bitecs uses for itself", () => {
    const Odd = defineComponent("Odd", { component: u32(1), data: u32(2), name: u32(3), without: u32(4) });
    const world = newWorld();
    expect(world.get(world.spawn(Odd({ data: 9 })), Odd)).toEqual({ component: 1, data: 9, name: 3, without: 4 });
  });

  test("mistakes in values are named, not stored as zeros", () => {
    const world = newWorld();
    expect(() => Health({ pionts: 1 })).toThrow('Health has no field "pionts". It has points, alive.');
    expect(() => Velocity({ value: [1, 2] })).toThrow("Velocity.value needs 3 numbers");
    expect(() => world.set(world.spawn(Health), Health, { points: "3" })).toThrow("Health.points needs a number");
    expect(() => world.get(world.spawn(), Health)).toThrow("has no Health");
    expect(() => defineComponent("Plain", { speed: 1 })).toThrow("Plain.speed must be a field");
  });

  test("a spawn that fails leaves no entity behind", () => {
    const world = newWorld();
    expect(() => world.spawn(Health, { speed: 1 })).toThrow("is not a component");
    expect([world.size, world.query(Health)]).toEqual([0, []]);
  });

  test("a full world says so, and has room again after a despawn", () => {
    const world = newWorld(3);
    const entities = [1, 2, 3].map((points) => world.spawn(Health({ points })));
    expect(world.get(entities[2], Health).points).toBe(3);
    expect(() => world.spawn(Health)).toThrow("full at 3 entities");
    world.despawn(entities[0]);
    world.flush();
    expect(world.exists(world.spawn(Health))).toBe(true);
  });

  test("observers see a component's values as it comes, changes and goes", () => {
    const world = newWorld();
    const seen = [];
    const note = (event) => (entity) => seen.push([event, world.store(Health).points[entity]]);
    world.spawn(Health({ points: 1 }));
    world.observe(Health, { add: note("add"), set: note("set"), remove: note("remove") });
    const entity = world.spawn(Health({ points: 2 }));
    world.set(entity, Health, { points: 3 });
    world.despawn(entity);
    world.flush();
    expect(seen).toEqual([
      ["add", 1],
      ["add", 2],
      ["set", 3],
      ["remove", 3],
    ]);
  });
});

describe("queries", () => {
  test("a loop meets each entity once, though it removes, spawns and queries as it goes", () => {
    const world = newWorld();
    const entities = Array.from({ length: 10 }, () => world.spawn(Health));
    const visited = [];
    for (const entity of world.query(Health)) {
      visited.push(entity);
      world.remove(entity, Health);
      world.spawn(Health);
      world.query(Health);
    }
    expect(visited).toEqual(entities);
  });

  test("single insists on exactly one", () => {
    const world = newWorld();
    expect(() => world.single(Health)).toThrow("but 0 do");
    expect(world.spawn(Health)).toBe(world.single(Health));
    world.spawn(Health);
    expect(() => world.single(Health)).toThrow("but 2 do");
  });

  test("an unchanged query gives the same list again", () => {
    const world = newWorld();
    world.spawn(Health);
    const list = world.query(Health, without(Frozen));
    world.spawn(Velocity);
    expect(world.query(Health, without(Frozen))).toBe(list);
  });

  test("queries, in order of id, and references agree with a plain model through any history", () => {
    const components = [Health, Velocity, Frozen];
    const step = fc.record({
      action: fc.constantFrom("spawn", "despawn", "add", "remove", "check"),
      pick: fc.nat(),
      component: fc.constantFrom(...components),
    });
    const property = fc.property(fc.array(step, { maxLength: 120, size: "max" }), (steps) => {
      const world = newWorld(200);
      const model = [];
      const check = () => {
        const living = model.filter(({ alive }) => alive);
        const expected = (test) =>
          living
            .filter(({ has }) => test(has))
            .map(({ entity }) => entity)
            .sort((a, b) => a - b);
        expect(world.query(Health, Velocity)).toEqual(expected((has) => has.has(Health) && has.has(Velocity)));
        expect(world.query(Health, without(Frozen))).toEqual(expected((has) => has.has(Health) && !has.has(Frozen)));
        expect(model.map(({ ref }) => world.resolve(ref))).toEqual(
          model.map(({ alive, entity }) => (alive ? entity : undefined)),
        );
      };
      for (const { action, pick, component } of steps) {
        const living = model.filter(({ alive }) => alive);
        const chosen = living[pick % living.length];
        if (action === "check") check();
        else if (action === "spawn" || !chosen) {
          const entity = world.spawn(component);
          model.push({ entity, ref: world.ref(entity), has: new Set([component]), alive: true });
        } else if (action === "despawn") {
          world.despawn(chosen.entity);
          world.flush();
          chosen.alive = false;
        } else {
          world[action](chosen.entity, component);
          chosen.has[action === "add" ? "add" : "delete"](component);
        }
      }
      check();
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("references", () => {
  test("a despawned entity stops existing at once, and keeps its data until the flush", () => {
    const world = newWorld();
    const entity = world.spawn(Health({ points: 4 }));
    const ref = world.ref(entity);
    world.despawn(entity);
    expect([world.exists(entity), world.resolve(ref), world.get(entity, Health).points]).toEqual([false, undefined, 4]);
  });

  test("a reference kept in a store never comes back to life, however often its id is reused", () => {
    const Target = defineComponent("Target", { ref: entityRef() });
    const world = newWorld();
    const holder = world.spawn(Target);
    expect(world.resolve(world.get(holder, Target).ref)).toBeUndefined();
    let entity = world.spawn();
    for (let reuse = 0; reuse < 300; reuse++) {
      world.set(holder, Target, { ref: world.ref(entity) });
      expect(world.resolve(world.store(Target).ref[holder])).toBe(entity);
      world.despawn(entity);
      world.flush();
      entity = world.spawn();
      expect(world.resolve(world.store(Target).ref[holder])).toBeUndefined();
    }
  });
});

test("bitecs's own functions work on the world", () => {
  const world = newWorld();
  const early = bitecs.addEntity(world, Health);
  expect(world.get(early, Health).points).toBe(100);

  const entity = bitecs.addEntity(world);
  bitecs.addComponent(world, entity, Health({ points: 8 }));
  expect(bitecs.getComponent(world, entity, Health)).toEqual({ points: 8, alive: true });
  bitecs.setComponent(world, entity, Health, { points: 9 });
  expect(world.get(entity, Health).points).toBe(9);
  const ours = world.spawn(Health);
  expect([...bitecs.query(world, [Health])]).toEqual([early, entity, ours]);

  const ref = world.ref(entity);
  bitecs.removeEntity(world, entity);
  expect(world.query(Health).toSorted()).toEqual([early, ours]);
  expect([world.spawn(), world.resolve(ref)]).toEqual([entity, undefined]);
});

test("a resource is made once for each world, and a missing one names its cure", () => {
  const Score = defineResource("Score", () => ({ points: 0 }));
  const world = newWorld();
  world.resource(Score).points++;
  expect([world.resource(defineResource("Score")).points, newWorld().resource(Score).points]).toEqual([1, 0]);
  expect(() => world.resource(class Physics {})).toThrow("The world has no Physics. Add the plugin");
});
