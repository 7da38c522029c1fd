import { join } from "node:path";
import {
  type App,
  audioPlugin,
  createApp,
  defaults,
  defineFlag,
  defineSystem,
  flagValues,
  type Plugin,
  physicsPlugin,
  type RenderOptions,
  storagePlugin,
  uiPlugin,
} from "bunsen";
import { buildArena, lightSky } from "./arena.ts";
import { loadArt } from "./art.ts";
import { burn } from "./beacon.ts";
import { bite } from "./bites.ts";
import { chooseForBot, playBot } from "./bot.ts";
import { followHero, spawnCamera } from "./camera.ts";
import { bindControls } from "./controls.ts";
import { crush } from "./crates.ts";
import { loadEffects } from "./effects.ts";
import { holdClock, judge, openTitle, pauseWhenAway, startMatch, togglePause } from "./flow.ts";
import { showGauges } from "./gauges.ts";
import { fadeFlashes } from "./health.ts";
import { dash, moveHero, poseHero } from "./hero.ts";
import { aim, fire } from "./lantern.ts";
import { addLens, adjustLens } from "./lens.ts";
import { Phase } from "./match.ts";
import { applyOptions, restoreFullscreen } from "./options.ts";
import { collectPickUps } from "./pick-ups.ts";
import { clearCheckpoint, keepHighScore, saveCheckpoint } from "./progress.ts";
import { showScreen } from "./screens/show.ts";
import { loadStyle } from "./screens/style.ts";
import { growShockwaves } from "./shockwaves.ts";
import { moveShots } from "./shots.ts";
import { statusOf } from "./status.ts";
import { keepSwarmOut, moveSwarm, spreadSwarm } from "./swarm.ts";
import { usualLevels } from "./upgrades.ts";
import { sendWaves, WAVES } from "./waves.ts";

const AUTOPLAY = defineFlag("autoplay", { help: "start at once, and let a bot play" });
const START = defineFlag("start", { help: "skip the title screen" });
const WAVE = defineFlag("wave", {
  value: "N",
  help: "start at this wave, with upgrades to suit",
  parse: flagValues.integer(1, WAVES.length),
});

/** Within a stage, systems run in the order that they are added here. */
const lastLight: Plugin = {
  name: "last-light",
  flags: [AUTOPLAY, START, WAVE],
  build(app) {
    const { flag, headless, replay } = app.settings;
    app.addSystems(bindControls(app.log), restoreFullscreen, loadArt, loadEffects, loadStyle, buildArena, spawnCamera);
    const wave = flag(WAVE) ?? 1;
    if (flag(AUTOPLAY) || flag(START) || flag(WAVE))
      app.addSystems(
        defineSystem("skipTitle", "startup", (context) =>
          startMatch(context, { wave, score: 0, levels: usualLevels(wave) }),
        ),
      );

    app.addSystems(...(flag(AUTOPLAY) ? [playBot, chooseForBot] : [pauseWhenAway]));
    app.addSystems(openTitle, togglePause, ...holdClock);
    app.addSystems(sendWaves, dash, moveHero, aim, fire, collectPickUps);
    app.addSystems(moveSwarm, spreadSwarm, crush, keepSwarmOut, moveShots, growShockwaves, bite, judge);
    app.addSystems(poseHero, burn, lightSky, fadeFlashes, showGauges, followHero);
    // Only a person's own matches count.
    if (!flag(AUTOPLAY) && !flag(WAVE)) app.addSystems(saveCheckpoint, clearCheckpoint, keepHighScore);
    app.addSystems(applyOptions, showScreen, addLens, adjustLens);

    // A replay goes on for as long as its player did.
    if (headless && replay?.mode !== "play")
      app.addSystems(defineSystem("quitWhenOver", Phase.enter("won", "lost"), ({ quit }) => quit()));
    app.report((report) => Object.assign(report.game, statusOf(app.world)));
  },
};

/** The whole game. */
export function createLastLight(render?: RenderOptions): App {
  const engine = [defaults({ render }), physicsPlugin(), audioPlugin(), uiPlugin(), storagePlugin()];
  return createApp({
    title: "Last Light",
    root: join(import.meta.dir, ".."),
    plugins: [...engine, lastLight],
    previewFlags: ["--autoplay"],
  });
}

export const app = createLastLight();
