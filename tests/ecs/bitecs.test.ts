// The world changes bitecs's records directly. A world that only bitecs has touched shows what they should hold.
import { expect, test } from "bun:test";
import * as bitecs from "bitecs";
import { defineComponent, f32, World, without } from "bunsen";
import * as fc from "fast-check";

const COMPONENTS = ["A", "B", "C"].map((name) => defineComponent(`Mixed${name}`, { value: f32(1) }));
const [A, B, C] = COMPONENTS;
const FILLERS = Array.from({ length: 30 }, (_, index) => defineComponent(`Filler${index}`));
const QUERIES = [[A], [A, C], [B, bitecs.Not(C)], [bitecs.Or(A, B)]];
const byId = (entities) => [...entities].sort((a, b) => a - b);

const step = fc.record({
  action: fc.constantFrom(..."spawn spawn spawn add add remove despawn despawn relate inspect watch".split(" ")),
  direct: fc.boolean(),
  pick: fc.nat(),
  other: fc.nat(),
  component: fc.constantFrom(...COMPONENTS),
});

function play(steps, watches) {
  const [world, plain] = [new World({ maxEntities: 100 }), bitecs.createWorld()];
  const Owns = bitecs.createRelation({ exclusive: true });
  const [observed, values, heard] = [new Set(), new Map(), new Map([world, plain].map((each) => [each, []]))];
  world.observe(A, { add: (entity) => observed.add(entity), remove: (entity) => observed.delete(entity) });
  // These put the other components in a second array of masks.
  for (const filler of FILLERS) world.store(filler);
  for (const component of COMPONENTS) world.store(component);
  const inBoth = (run) => expect(byId(run(world))).toEqual(byId(run(plain)));

  for (const { action, direct, pick, other, component } of steps) {
    const living = byId(bitecs.getAllEntities(plain));
    let entity = living[pick % living.length];
    if (action === "spawn" || entity === undefined) {
      entity = direct ? world.spawn(component) : bitecs.addEntity(world, component);
      expect(entity).toBe(bitecs.addEntity(plain, component));
      values.set(`${entity}${component.name}`, 1);
    } else if (action === "add") {
      if (direct) world.add(entity, component({ value: other % 100 }));
      else bitecs.addComponent(world, entity, component({ value: other % 100 }));
      bitecs.addComponent(plain, entity, component);
      values.set(`${entity}${component.name}`, other % 100);
    } else if (action === "remove") {
      if (direct) world.remove(entity, component);
      else bitecs.removeComponent(world, entity, component);
      bitecs.removeComponent(plain, entity, component);
    } else if (action === "despawn") {
      const ref = world.ref(entity);
      if (direct) world.despawn(entity);
      else bitecs.removeEntity(world, entity);
      world.flush();
      bitecs.removeEntity(plain, entity);
      expect(world.resolve(ref)).toBeUndefined();
    } else if (action === "inspect") {
      const names = (each) => bitecs.getEntityComponents(each, entity).map(({ name }) => name);
      expect(names(world).sort()).toEqual(names(plain).sort());
      inBoth((each) => bitecs.getRelationTargets(each, entity, Owns));
    } else if (action === "relate" && watches) {
      for (const each of [world, plain]) bitecs.addComponent(each, entity, Owns(living[other % living.length]));
    } else if (watches) {
      const terms = QUERIES[other % QUERIES.length];
      inBoth((each) => bitecs.query(each, terms));
      for (const [each, log] of heard) {
        bitecs.observe(each, bitecs.onAdd(...terms), (entity) => void log.push(entity));
        bitecs.observe(each, bitecs.onRemove(...terms), (entity) => void log.push(-entity));
      }
    }
    const having = (...wanted) =>
      byId(bitecs.getAllEntities(plain)).filter((each) => wanted.every((one) => bitecs.hasComponent(plain, each, one)));
    expect([world.query(A, C), byId(observed)]).toEqual([having(A, C), having(A)]);
    expect(world.query(B, without(C))).toEqual(having(B).filter((each) => !having(C).includes(each)));
  }

  expect(heard.get(world)).toEqual(heard.get(plain));
  inBoth(bitecs.getAllEntities);
  for (const terms of QUERIES) inBoth((each) => bitecs.query(each, terms));
  for (const component of COMPONENTS)
    for (const entity of world.query(component))
      expect(bitecs.getComponent(world, entity, component).value).toBe(values.get(`${entity}${component.name}`));
}

test("any mix of the world's calls and bitecs's leaves what bitecs alone would", () => {
  const steps = fc.array(step, { maxLength: 70, size: "max" });
  fc.assert(fc.property(steps, fc.boolean(), play), { seed: 1, numRuns: 150 });
});

test("bitecs cannot overfill the world either", () => {
  const world = new World({ maxEntities: 2 });
  const [first] = [world.spawn(A), bitecs.addEntity(world)];
  expect(() => bitecs.addEntity(world)).toThrow("full at 2 entities");
  bitecs.removeEntity(world, first);
  expect([world.spawn(A), world.size, world.exists(3)]).toEqual([first, 2, false]);
});

test("a bitecs prefab is in no query, and passes on its values", () => {
  const world = new World({ maxEntities: 10 });
  world.store(A);
  const prefab = bitecs.addPrefab(world);
  bitecs.addComponent(world, prefab, A({ value: 7 }));
  const entity = world.spawn();
  bitecs.addComponent(world, entity, bitecs.IsA(prefab));
  expect([world.query(A), world.get(entity, A)]).toEqual([[entity], { value: 7 }]);
});

test("a component that an observer adds to a dying entity goes with it", () => {
  const world = new World({ maxEntities: 10 });
  world.store(B);
  world.observe(A, { remove: (entity) => world.add(entity, B) });
  world.despawn(world.spawn(A));
  world.flush();
  expect([world.query(B), world.has(world.spawn(), B)]).toEqual([[], false]);
});
