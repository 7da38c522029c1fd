import { vec3 } from "gl-matrix";
import { FLAGS as APP_FLAGS } from "../app/command-line.ts";
import { proceduralSky } from "../assets/procedural-sky.ts";
import { describeError, UsageError } from "../base/errors.ts";
import {
  Assets,
  Camera,
  createApp,
  DirectionalLight,
  Display,
  defaults,
  defineSystem,
  type Entity,
  Environment,
  Input,
  lookAt,
  OrbitControls,
  Parent,
  type Plugin,
  type PluginHost,
  renderPlugin,
  Transform,
  type Vec3,
} from "../index.ts";
import { Exhibit } from "./view-exhibit.ts";
import { FLAGS } from "./view-flags.ts";
import { framingEye } from "./view-framing.ts";

const DEFAULT_FOV = 40;
/** Together these bring white to about 1 where it faces the light, and leave the sides dark enough to show form. */
const KEY_LIGHT_INTENSITY = 1.7;
const PROCEDURAL_SKY_INTENSITY = 0.7;

/** The camera and the lighting around an exhibit. */
class Viewer {
  readonly #camera: Entity;
  readonly #keyLight: Entity;
  #hasSkyFile = false;
  /** Dropped files load one after another, so that the last one stays. */
  #drops: Promise<void> = Promise.resolve();

  constructor(
    private readonly app: PluginHost,
    private exhibit: Exhibit,
  ) {
    const { world } = app;
    const { flag } = app.settings;
    const environment = world.resource(Environment);
    environment.background = flag(FLAGS.background) ?? environment.background;
    environment.tonemap = flag(FLAGS.tonemap) ?? environment.tonemap;
    this.#camera = world.spawn(Camera({ fov: flag(FLAGS.fov) ?? DEFAULT_FOV, far: Infinity }), OrbitControls);
    // The light goes round with the camera, so that the side being looked at is always lit.
    this.#keyLight = world.spawn(Transform(lookAt([-0.8, 0.9, 0.8])), Parent({ entity: this.#camera }));
    this.#frame(flag(FLAGS.eye), flag(FLAGS.target));
  }

  /** From an HDR file, or else the procedural one. */
  async setSky(path: string | undefined): Promise<void> {
    const { world, settings } = this.app;
    const assets = world.resource(Assets);
    const environment = world.resource(Environment);
    const sky = path ? await assets.loadSky(path) : assets.addSky(proceduralSky());
    if (environment.sky !== undefined && environment.sky !== sky) assets.removeSky(environment.sky);
    this.#hasSkyFile = path !== undefined;
    environment.sky = sky;
    environment.skyIntensity = path ? 1 : PROCEDURAL_SKY_INTENSITY;
    environment.showSky = this.#hasSkyFile && !settings.headless && !settings.flag(FLAGS.background);
    this.#switchKeyLight();
  }

  update(): void {
    const { world, log } = this.app;
    const { window, events } = world.resource(Display);
    const input = world.resource(Input);
    for (const event of events) {
      if (event.type !== "drop") continue;
      this.#drops = this.#drops.then(() => this.#open(event.path)).catch((error) => log.error(describeError(error)));
    }
    this.exhibit.obey(input);
    if (input.wasPressed("KeyF")) this.#frame();
    if (window) window.title = this.exhibit.title;
  }

  async #open(path: string): Promise<void> {
    if (/\.hdr$/i.test(path)) return this.setSky(path);
    const { world } = this.app;
    const model = await world.resource(Assets).loadModel(path);
    const old = this.exhibit;
    if (model !== old.model) {
      this.exhibit = new Exhibit(world, model);
      old.remove();
    }
    this.#switchKeyLight();
    this.#frame();
  }

  #switchKeyLight(): void {
    const { world } = this.app;
    const isLit = this.#hasSkyFile || this.exhibit.model.nodes.some(({ light }) => light);
    if (isLit) world.remove(this.#keyLight, DirectionalLight);
    else world.add(this.#keyLight, DirectionalLight({ intensity: KEY_LIGHT_INTENSITY }));
  }

  #frame(chosenEye?: Vec3, chosenTarget?: Vec3): void {
    const { world } = this.app;
    const { width, height } = world.resource(Display).size;
    const { fov } = world.get(this.#camera, Camera);
    const bounds = this.exhibit.bounds();
    const radius = vec3.distance(bounds.min, bounds.max) / 2 || 1;
    const target = chosenTarget ?? (vec3.lerp([0, 0, 0], bounds.min, bounds.max, 0.5) as Vec3);
    const eye = chosenEye ?? framingEye(bounds, target, fov, width / height || 1);
    // An eye that is put inside a large scene must see what is close by.
    const closest = Math.min(radius, vec3.distance(eye, target) || radius) / 100;
    world.add(
      this.#camera,
      Transform(lookAt(eye, target)),
      Camera({ near: closest / 10 }),
      OrbitControls({
        target,
        minDistance: closest,
        maxDistance: 100 * Math.max(radius, vec3.distance(eye, target)),
      }),
    );
  }
}

export const viewerPlugin: Plugin = {
  name: "viewer",
  flags: Object.values(FLAGS),
  async build(app) {
    const { flag, headless } = app.settings;
    const model = await app.world.resource(Assets).loadModel(flag(FLAGS.file) as string);
    const clip = flag(FLAGS.animation);
    if (clip !== undefined && clip >= model.animations.length) {
      const choices = model.animations.map(({ name }, index) => `${index} (${name || "unnamed"})`).join(", ");
      throw new UsageError(`--animation ${clip} is not in ${model.path}, which has ${choices || "none"}.`);
    }
    const viewer = new Viewer(app, new Exhibit(app.world, model, { clip, time: flag(FLAGS.time) }));
    await viewer.setSky(flag(FLAGS.env));
    app.addSystems(defineSystem("viewer.update", "update", () => viewer.update()));
    // Without a window nothing would ever end the run.
    if (headless && flag(APP_FLAGS.frames) === undefined) app.quit();
  },
};

/** One model is cheap enough to draw sharply even in software. */
const SHARP = { renderScale: 1, maxPixels: Infinity, samples: 4 };

const sharpRenderPlugin: Plugin = {
  name: "render",
  build: (app) => renderPlugin(app.settings.quality ? {} : { quality: SHARP }).build(app),
};

/** Shows a model. */
export function view(words: string[]): Promise<number> {
  const plugins = [defaults({ render: false }), viewerPlugin, sharpRenderPlugin];
  return createApp({ title: "Bunsen viewer", plugins }).run(words);
}
