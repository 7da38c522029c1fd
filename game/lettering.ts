// Words made of block letters, which hang just in front of the camera.
import { Assets, Camera, type Entity, MeshInstance, Parent, Transform, type Vec3, type World } from "bunsen";
import { Art } from "./art.ts";
import { FIELD_OF_VIEW } from "./camera.ts";

/** A centred line of capitals and digits. The screen runs from -1 at the bottom to 1 at the top. */
export interface Line {
  text: string;
  y: number;
  height: number;
  color: Vec3;
}

/** Nearer than anything in the arena. */
const DISTANCE = 2;
const HALF_SCREEN = DISTANCE * Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
/** In letter heights. */
const LETTER_GAP = 0.12;
const SPACE_WIDTH = 0.55;

/** Despawn the entity that it returns to take the line away. */
export function spawnLine(world: World, { text, y, height, color }: Line): Entity {
  const { nodes } = world.resource(Art).models.font;
  const line = world.spawn(Parent({ entity: world.single(Camera) }));
  let width = 0;
  for (const character of text) {
    const part = nodes.find(({ name }) => name === character)?.parts[0];
    if (part) {
      const look = MeshInstance({ ...part, tint: [...color, 1] });
      world.spawn(look, Transform({ position: [width, 0, 0] }), Parent({ entity: line }));
    }
    width += part ? world.resource(Assets).mesh(part.mesh).bounds.max[0] + LETTER_GAP : SPACE_WIDTH;
  }
  const size = height * HALF_SCREEN;
  const position = [(-size * (width - LETTER_GAP)) / 2, y * HALF_SCREEN - size / 2, -DISTANCE];
  world.set(line, Transform, { position, scale: [size, size, size] });
  return line;
}
