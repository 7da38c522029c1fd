import { join } from "node:path";
import {
  type App,
  audioPlugin,
  createApp,
  type DefaultsOptions,
  defaults,
  defineFlag,
  defineSystem,
  type Plugin,
} from "bunsen";
import { buildArena } from "./arena.ts";
import { loadArt } from "./art.ts";
import { burn } from "./beacon.ts";
import { bite } from "./bites.ts";
import { playBot } from "./bot.ts";
import { followHero, spawnCamera } from "./camera.ts";
import { bindControls } from "./controls.ts";
import { loadEffects } from "./effects.ts";
import { judge, openAt, startOnRequest } from "./flow.ts";
import { showGauges } from "./gauges.ts";
import { fadeFlashes } from "./health.ts";
import { dash, moveHero, poseHero } from "./hero.ts";
import { showHud } from "./hud.ts";
import { aim, fire } from "./lantern.ts";
import { addLens, adjustLens } from "./lens.ts";
import { isOver } from "./match.ts";
import { collectPickUps } from "./pick-ups.ts";
import { growShockwaves } from "./shockwaves.ts";
import { moveShots } from "./shots.ts";
import { statusOf } from "./status.ts";
import { keepSwarmOut, moveSwarm, spreadSwarm } from "./swarm.ts";
import { sendWaves } from "./waves.ts";
import { showWindowTitle } from "./window-title.ts";

const AUTOPLAY = defineFlag("autoplay", { help: "start at once, and let a bot play" });
const START = defineFlag("start", { help: "skip the title screen" });

/** Within a stage, systems run in the order that they are added here. */
const lastLight: Plugin = {
  name: "last-light",
  flags: [AUTOPLAY, START],
  build(app) {
    const { flag, headless } = app.settings;
    const opening = openAt(flag(AUTOPLAY) || flag(START) ? "playing" : "title");
    app.addSystems(bindControls, loadArt, loadEffects, buildArena, opening, spawnCamera);

    if (flag(AUTOPLAY)) app.addSystems(playBot);
    app.addSystems(startOnRequest, sendWaves, dash, moveHero, aim, fire, poseHero, collectPickUps);
    app.addSystems(moveSwarm, spreadSwarm, keepSwarmOut, moveShots, growShockwaves, bite, judge);
    app.addSystems(burn, fadeFlashes, showGauges, followHero, showHud, showWindowTitle);

    if (headless) app.addSystems(defineSystem("quitWhenOver", "update", () => app.quit(), { when: isOver }));
    app.report((report) => Object.assign(report.game, statusOf(app.world)));
  },
};

/** The whole game. With `{ render: false }` and `--headless` it needs no GPU. */
export function createLastLight(options: DefaultsOptions = {}): App {
  return createApp({
    title: "Last Light",
    root: join(import.meta.dir, ".."),
    plugins: [
      defaults(options),
      audioPlugin(),
      lastLight,
      options.render === false ? [] : { name: "lens", build: (app) => app.addSystems(addLens, adjustLens) },
    ],
    previewFlags: ["--autoplay"],
  });
}
