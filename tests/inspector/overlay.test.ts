import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { defineComponent, entityRef, float2, Input, Sprite, Transform } from "bunsen";
import { EntityBrowser } from "../../engine/app/inspector/browser.ts";
import { pickEntity } from "../../engine/app/inspector/picking.ts";
import { Canvas } from "../../engine/render/canvas.ts";
import { shareStage } from "../render/stage.ts";
import { startSimulation } from "../support/apps.ts";
import { folderWith } from "../support/files.ts";
import { pixelAt } from "../support/pixels.ts";
import { until } from "../support/until.ts";
import { LIVE, pointAt, send, tap } from "./support.ts";

describe("on one stage", () => {
  const root = folderWith({ "screenshots/0001.png": "taken" });
  let stage = null;
  shareStage((shared) => (stage = shared), { root, flags: LIVE, size: "800x400" });
  const toggle = async () => {
    expect(await send(stage, ...tap("F3"))).toEqual([]);
    await stage.step();
  };
  const shown = () => stage.world.resource(Canvas).topLayer.overlay;
  const queryPools = () =>
    stage
      .gpu()
      .device.liveObjects()
      .filter(({ kind }) => kind === "QueryPool").length;

  test("the overlay pauses and steps by key and by click, and closing it lets the game go on", async () => {
    await toggle();
    const ticksAfter = async (...events) => {
      expect((await send(stage, ...events)).filter(({ type }) => type !== "pointer")).toEqual([]);
      const { tick } = stage.time;
      for (let frame = 0; frame < 3; frame++) await stage.step();
      return stage.time.tick - tick;
    };
    expect(await ticksAfter(...tap("F6"))).toBe(0);
    expect(await ticksAfter(...tap("F7"))).toBe(1);
    expect(await ticksAfter(pointAt(270, 30), ...tap("MouseLeft"))).toBe(1);
    expect(await ticksAfter(...tap("F3"))).toBe(3);
  });

  test("the game gets the keys and clicks that the overlay has no use for, and the releases of its own presses", async () => {
    const [down, up] = tap("ArrowUp");
    const clicks = [pointAt(360, 390), ...tap("MouseLeft")];
    expect(await send(stage, ...tap("F6"))).toHaveLength(2);
    await toggle();
    expect(await send(stage, down, ...clicks)).toEqual([down, ...clicks]);
    expect(await send(stage, ...tap("F4"), up, down, { type: "repeat", key: "ArrowUp" }, ...clicks)).toEqual([
      up,
      clicks[0],
    ]);
    expect(stage.world.resource(Input).isDown("ArrowUp")).toBe(false);
    await toggle();
    expect(await send(stage, up)).toEqual([]);
  });

  test("a click chooses the nearest mesh, and looking changes no state", async () => {
    const wall = stage.spawnWall({ unlit: true });
    const diamond = stage.spawnSquare({
      position: [0, 0, 1],
      rotation: [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)],
    });
    await toggle();
    await send(stage, ...tap("F6"), ...tap("F4"));
    const { stateHash, entities } = stage.report();
    // At 50 pixels a metre, the diamond reaches 35 pixels along each axis, and 18 along a diagonal.
    await send(stage, pointAt(400 - 30, 200), ...tap("MouseLeft"));
    expect(shown().browser.entity).toBe(diamond);
    expect([pickEntity(stage.world, { x: 378, y: 222 }), pickEntity(stage.world, { x: 10, y: 200 })]).toEqual([
      wall,
      undefined,
    ]);
    expect(stage.report()).toMatchObject({ stateHash, entities });
    await toggle();
    const sprite = stage.world.spawn(Sprite, Transform({ position: [2, 2, 0] }));
    expect(pickEntity(stage.world, { x: 510, y: 90 })).toBe(sprite);
  });

  test("passes are timed only while it is open, and F12 saves the game without it under a free name", async () => {
    stage.spawnWall({ unlit: true }, { scale: [20, 20, 1] });
    for (let frame = 0; frame < 3; frame++) await stage.step();
    expect(queryPools()).toBe(0);
    await toggle();
    expect(await send(stage, ...tap("F12"))).toEqual([]);
    await stage.step();
    expect(queryPools()).toBeGreaterThan(0);
    await until("the file", () => stage.log.infos.includes(`Screenshot: ${join(root, "screenshots/0002.png")}`));
    expect(readdirSync(join(root, "screenshots")).sort()).toEqual(["0001.png", "0002.png"]);
    expect(pixelAt(await stage.screenshot(), 100, 100)).toEqual([255, 255, 255]);
    await toggle();
  });
});

test("the browser lists a component's entities, reads their values anew, and lets go of one that ends", async () => {
  const Hunter = defineComponent("Hunter", { aim: float2(0.5, 2), prey: entityRef() });
  using app = await startSimulation();
  const { world } = app;
  const prey = world.spawn(Transform);
  const hunters = [world.spawn(Hunter), world.spawn(Hunter({ prey: world.ref(prey) }))];
  const browser = new EntityBrowser(world);
  browser.chooseComponent(Hunter);
  browser.move(5, "entities");
  expect([browser.entities, browser.entity]).toEqual([hunters, hunters[1]]);
  expect(browser.details()).toEqual([
    { label: "Hunter" },
    { label: "aim", value: "0.500  2" },
    { label: "prey", value: `#${prey}`, link: prey },
  ]);
  world.despawn(prey);
  expect(browser.details()[2].value).toBe(`#${prey} (gone)`);
  world.despawn(hunters[1]);
  browser.dropDespawned();
  expect(browser.entity).toBeUndefined();
});
