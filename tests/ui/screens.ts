import { Display, Input, Ui, uiPlugin } from "bunsen";
import { everyFrame, startRendering, startSimulation } from "../support/apps.ts";

const showing = (describe) => everyFrame(({ world }) => world.resource(Ui).show(...[describe(world)].flat()));

/** An app without a renderer, 1280x720 so that a unit is a pixel, which has shown `describe()` once. */
export async function startScreen(describe, { systems = [], ...options } = {}) {
  const app = await startSimulation({ ...options, plugins: [uiPlugin()], systems: [showing(describe), ...systems] });
  const [ui, input] = [app.world.resource(Ui), app.world.resource(Input)];
  const resize = (width, height) => Object.assign(app.world.resource(Display), { size: { width, height } });
  const hold = (button, down) => {
    input.simulate(button, down);
    return app.step();
  };
  const tap = async (...buttons) => {
    for (const button of buttons) for (const down of [true, false]) await hold(button, down);
  };
  const area = (name) => ["x", "y", "width", "height"].map((key) => ui.find(name)[key]);
  resize(1280, 720);
  await app.step();
  return Object.assign(app, { ui, input, resize, hold, tap, area });
}

/** A validated app, by default of 128x96 pixels, in which a unit is `scale` pixels. */
export function startDrawing(describe, { scale = 1, ...options } = {}) {
  const plugins = [uiPlugin({ referenceHeight: 96 / scale })];
  return startRendering({ size: "128x96", ...options, plugins, systems: [showing(describe)] });
}
