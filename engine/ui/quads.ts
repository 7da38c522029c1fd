import type { TextureHandle } from "../assets/handles.ts";
import type { Rectangle, Texture } from "../gpu/index.ts";
import type { OverlayFrame } from "../render/custom-passes.ts";
import type { UiColor } from "./options.ts";
import { type Picture, paint, type Shape, type Surface } from "./paint.ts";
import type { TextAtlas } from "./text/atlas.ts";
import type { Inscription } from "./text/typesetter.ts";

/** What `ui.vert` takes for each quad. */
export const ATTRIBUTES = { area: "vec4", source: "vec4", fill: "vec4", stroke: "vec4", form: "vec4" } as const;
const QUAD_FLOATS = 4 * Object.keys(ATTRIBUTES).length;
/** A plain rectangle of this many pixels is worth a draw call of its own, with a shader that only fills. */
const LARGE_AREA = 100_000;

/** Quads that follow each other and share a texture. Without one, they are plain rectangles. */
interface Batch {
  readonly texture: Texture | undefined;
  readonly first: number;
  count: number;
}

/** A picture's quads, in the order they are drawn. */
export class Quads implements Surface {
  batches: Batch[] = [];
  #values = new Float32Array(64 * QUAD_FLOATS);
  #count = 0;
  #picture: Picture | undefined;
  #frame: OverlayFrame | undefined;
  #images: { handle: TextureHandle; texture: Texture }[] = [];
  readonly #screen = { width: 0, height: 0 };

  constructor(private readonly atlas: TextAtlas) {}

  get values(): Float32Array {
    return this.#values.subarray(0, this.#count * QUAD_FLOATS);
  }

  /** Whether painting this would give the same quads again. */
  shows(picture: Picture, frame: OverlayFrame): boolean {
    const { width, height } = frame.target;
    if (picture !== this.#picture || width !== this.#screen.width || height !== this.#screen.height) return false;
    for (const { handle, texture } of this.#images) if (frame.texture(handle) !== texture) return false;
    return true;
  }

  paint(picture: Picture, frame: OverlayFrame): void {
    // If painting fails part way, what is left shows no picture.
    this.#picture = undefined;
    this.#frame = frame;
    this.#screen.width = frame.target.width;
    this.#screen.height = frame.target.height;
    this.batches = [];
    this.#images = [];
    this.#count = 0;
    paint(picture, this, this.#screen);
    this.#picture = picture;
  }

  shape(shape: Shape): void {
    const { area, radius, border, blur } = shape;
    const plain = !radius && !border && !blur && area.width * area.height >= LARGE_AREA;
    this.#add(shape, plain ? undefined : (this.batches.at(-1)?.texture ?? this.atlas.texture));
  }

  image(...[shape, handle, region]: Parameters<Surface["image"]>): void {
    const texture = (this.#frame as OverlayFrame).texture(handle);
    this.#images.push({ handle, texture });
    const [x, y, width, height] = region ?? [0, 0, texture.width, texture.height];
    this.#add(shape, texture, { x, y, width, height });
  }

  text(inscription: Inscription, x: number, baseline: number, color: UiColor, opacity: number): void {
    for (const { area, source } of this.atlas.tiles(inscription, x, baseline, this.#screen))
      this.#add({ area, color, opacity }, this.atlas.texture, source);
  }

  #add(shape: Shape, texture: Texture | undefined, source?: Rectangle): void {
    const { area, color, opacity, shade = 0, radius = 0, border = 0, borderColor = color, blur = 0 } = shape;
    if (area.width <= 0 || area.height <= 0) return;
    const { batches } = this;
    if (this.#count * QUAD_FLOATS === this.#values.length) this.#grow();
    this.#put(0, area.x, area.y, area.width, area.height);
    this.#put(1, source?.x ?? 0, source?.y ?? 0, source?.width ?? 0, source?.height ?? 0);
    this.#put(2, color[0], color[1], color[2], (color[3] ?? 1) * opacity);
    this.#put(3, borderColor[0], borderColor[1], borderColor[2], (borderColor[3] ?? 1) * opacity);
    this.#put(4, Math.min(radius, area.width / 2, area.height / 2), border, blur, shade);
    const last = batches.at(-1);
    if (last && last.texture === texture) last.count++;
    else batches.push({ texture, first: this.#count, count: 1 });
    this.#count++;
  }

  /** Sets one of the `ATTRIBUTES` of the next quad. */
  #put(attribute: number, x: number, y: number, z: number, w: number): void {
    const at = this.#count * QUAD_FLOATS + attribute * 4;
    this.#values[at] = x;
    this.#values[at + 1] = y;
    this.#values[at + 2] = z;
    this.#values[at + 3] = w;
  }

  #grow(): void {
    const outgrown = this.#values;
    this.#values = new Float32Array(2 * outgrown.length);
    this.#values.set(outgrown);
  }
}
