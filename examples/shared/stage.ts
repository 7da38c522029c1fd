// What most of the scene examples stand on, so that each can keep to its own subject.
import {
  Assets,
  Camera,
  DirectionalLight,
  Display,
  type Entity,
  Environment,
  lookAt,
  type MaterialInput,
  MeshInstance,
  OrbitControls,
  proceduralSky,
  Static,
  shapes,
  srgb,
  Transform,
  type Vec3,
  type World,
} from "bunsen";

const HAZE: Vec3 = [0.62, 0.74, 0.88];

/** A blue sky, a hazy horizon, and a sun that casts shadows. */
export function addDaylight(world: World, toSun: Vec3 = [-3, 4, 3], shadowDistance: number = 30): void {
  const sky = proceduralSky({
    zenith: [0.06, 0.22, 0.72],
    clouds: 0.35,
    horizon: HAZE,
    ground: [0.3, 0.26, 0.2],
    sunDirection: toSun,
    width: 512,
  });
  world.resource(Environment).sky = world.resource(Assets).addSky(sky);
  world.resource(Environment).fog = { density: 0.008, start: 25, color: HAZE };
  const sun = DirectionalLight({ color: srgb(0xffeed8), intensity: 2.6, shadows: true, shadowDistance });
  world.spawn(sun, Transform(lookAt(toSun)));
}

/** A floor at Y = 0, out to the horizon. */
export function addGround(world: World, look: MaterialInput): void {
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.plane({ width: 2000, depth: 2000 }));
  world.spawn(MeshInstance({ mesh, material: assets.addMaterial(look) }), Static);
}

/** Dragging orbits it, and the wheel zooms. */
export function addCamera(world: World, eye: Vec3, target: Vec3, fov: number = 35): Entity {
  return world.spawn(Camera({ fov }), OrbitControls({ target }), Transform(lookAt(eye, target)));
}

/** Puts text in the title bar, if there is a window. */
export function showStatus(world: World, text: string): void {
  const { window } = world.resource(Display);
  if (window) window.title = text;
}
