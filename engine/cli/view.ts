import { basename } from "node:path";
import { vec3 } from "gl-matrix";
import { FLAGS as APP_FLAGS } from "../app/command-line.ts";
import {
  Assets,
  Camera,
  createApp,
  DirectionalLight,
  Display,
  defaults,
  defineFlag,
  defineSystem,
  type Entity,
  Environment,
  flagValues,
  Input,
  lookAt,
  Parent,
  type Plugin,
  type SystemContext,
  spawnModel,
  srgb,
  Transform,
  type Vec3,
} from "../index.ts";
import { TONEMAPS } from "../scene/environment.ts";

function parsePoint(text: string): Vec3 {
  const point = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (point.length === 3 && point.every((value) => Number.isFinite(Math.fround(value)))) return point as Vec3;
  throw new Error("three numbers such as 0,1.5,-2");
}

function parseColor(text: string): Vec3 {
  if (/^#?[\da-f]{6}$/i.test(text)) return srgb(Number.parseInt(text.slice(-6), 16));
  throw new Error("a colour such as 20242c");
}

const FLAGS = {
  file: defineFlag("file", {
    positional: true,
    value: "FILE",
    help: "a .gltf or .glb model",
    parse: flagValues.path(),
  }),
  eye: defineFlag("eye", {
    value: "X,Y,Z",
    help: "where the camera is; by default it frames the model",
    parse: parsePoint,
  }),
  target: defineFlag("target", { value: "X,Y,Z", help: "what the camera looks at", parse: parsePoint }),
  fov: defineFlag("fov", { value: "DEGREES", help: "the vertical field of view", parse: flagValues.number(0.01, 179) }),
  background: defineFlag("background", { value: "RRGGBB", help: "the colour behind the model", parse: parseColor }),
  tonemap: defineFlag("tonemap", {
    value: TONEMAPS.join("|"),
    help: "by default neutral",
    parse: flagValues.oneOf(...TONEMAPS),
  }),
};

const DEFAULT_FOV = 40;
const DEFAULT_DIRECTION = vec3.normalize([0, 0, 0], [0.55, 0.45, 1]);
const RADIANS_PER_PIXEL = 0.006;
const ZOOM_PER_NOTCH = 1.12;
const STEEPEST_PITCH = 1.55;

/** Dragging turns the eye about the target, and the wheel moves it nearer or further. */
function orbit(eye: Vec3, target: Vec3, input: Input): void {
  const drag = input.isDown("MouseLeft") ? input.movement : { x: 0, y: 0 };
  if (drag.x === 0 && drag.y === 0 && input.wheel.y === 0) return;
  const [x, y, z] = vec3.subtract([0, 0, 0], eye, target);
  const distance = Math.hypot(x, y, z) * ZOOM_PER_NOTCH ** input.wheel.y;
  const yaw = Math.atan2(x, z) - drag.x * RADIANS_PER_PIXEL;
  const pitch = Math.min(
    Math.max(Math.atan2(y, Math.hypot(x, z)) + drag.y * RADIANS_PER_PIXEL, -STEEPEST_PITCH),
    STEEPEST_PITCH,
  );
  vec3.scaleAndAdd(
    eye,
    target,
    [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)],
    distance,
  );
}

const viewer: Plugin = {
  name: "viewer",
  flags: Object.values(FLAGS),
  async build(app) {
    const { world } = app;
    const { flag } = app.settings;
    const model = await world.resource(Assets).loadModel(flag(FLAGS.file) as string);
    const { window, size } = world.resource(Display);
    if (window) window.title = basename(model.path);
    spawnModel(world, model);

    const { min, max } = model.bounds;
    const centre = vec3.lerp([0, 0, 0], min, max, 0.5) as Vec3;
    const radius = vec3.distance(min, max) / 2 || 1;
    const fov = flag(FLAGS.fov) ?? DEFAULT_FOV;
    const narrowestHalfAngle = Math.atan(Math.tan((fov * Math.PI) / 360) * Math.min(size.width / size.height, 1));
    const target = flag(FLAGS.target) ?? centre;
    const eye =
      flag(FLAGS.eye) ??
      (vec3.scaleAndAdd([0, 0, 0], target, DEFAULT_DIRECTION, radius / Math.sin(narrowestHalfAngle)) as Vec3);
    const camera: Entity = world.spawn(Camera({ fov, near: radius / 1000, far: Infinity }));
    // The light goes round with the camera, so that the side being looked at is always lit.
    world.spawn(DirectionalLight({ intensity: 2.4 }), Transform(lookAt([-0.5, 0.7, 1])), Parent({ entity: camera }));

    const environment = world.resource(Environment);
    environment.skyLight = [0.5, 0.5, 0.5];
    environment.groundLight = [0.2, 0.2, 0.2];
    environment.background = flag(FLAGS.background) ?? environment.background;
    environment.tonemap = flag(FLAGS.tonemap) ?? environment.tonemap;

    const moveCamera = ({ world }: SystemContext): void => {
      orbit(eye, target, world.resource(Input));
      world.set(camera, Transform, lookAt(eye, target));
    };
    app.addSystems(defineSystem("viewer.orbit", "update", moveCamera));
    // Without a window nothing could ever change the picture, or end the run.
    if (app.settings.headless && flag(APP_FLAGS.frames) === undefined) app.quit();
  },
};

/** Shows a model. */
export function view(words: string[]): Promise<number> {
  return createApp({ title: "Bunsen viewer", plugins: [defaults(), viewer] }).run(words);
}
