import { vec2 } from "gl-matrix";
import type { TextureHandle } from "../assets/handles.ts";
import type { Log } from "../base/log.ts";
import type { Rectangle, RenderPass, Texture } from "../gpu/index.ts";
import type { CustomPass, OverlayFrame } from "../render/custom-passes.ts";
import { GrowingBuffer } from "../render/growing-buffer.ts";
import type { UiColor } from "./options.ts";
import { type Picture, paint, type Shape, type Surface } from "./paint.ts";
import { TextAtlas } from "./text/atlas.ts";
import type { Inscription, Typesetter } from "./text/typesetter.ts";

const ATTRIBUTES = { area: "vec4", source: "vec4", fill: "vec4", stroke: "vec4", form: "vec4" } as const;
/** A plain rectangle of this many pixels is worth a draw call of its own, with a shader that only fills. */
const LARGE_AREA = 100_000;

/** Quads that follow each other and share a texture. Without one, they are plain rectangles. */
interface Batch {
  readonly texture: Texture | undefined;
  readonly first: number;
  count: number;
}

/** A picture's quads, in the order they are drawn. */
class Quads implements Surface {
  readonly values: number[] = [];
  readonly batches: Batch[] = [];
  readonly #images: { handle: TextureHandle; texture: Texture }[] = [];
  readonly #screen: { width: number; height: number };
  #count = 0;

  constructor(
    private readonly picture: Picture,
    private readonly frame: OverlayFrame,
    private readonly atlas: TextAtlas,
  ) {
    this.#screen = { width: frame.target.width, height: frame.target.height };
    paint(picture, this, this.#screen);
  }

  /** Whether painting this would give the same quads again. */
  shows(picture: Picture, frame: OverlayFrame): boolean {
    const { width, height } = frame.target;
    if (picture !== this.picture || width !== this.#screen.width || height !== this.#screen.height) return false;
    for (const { handle, texture } of this.#images) if (frame.texture(handle) !== texture) return false;
    return true;
  }

  shape(shape: Shape): void {
    const { area, radius, border, blur } = shape;
    const plain = !radius && !border && !blur && area.width * area.height >= LARGE_AREA;
    this.#add(shape, plain ? undefined : (this.batches.at(-1)?.texture ?? this.atlas.texture));
  }

  image(...[shape, handle, region]: Parameters<Surface["image"]>): void {
    const texture = this.frame.texture(handle);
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
    const { values, batches } = this;
    values.push(area.x, area.y, area.width, area.height);
    values.push(source?.x ?? 0, source?.y ?? 0, source?.width ?? 0, source?.height ?? 0);
    values.push(color[0], color[1], color[2], (color[3] ?? 1) * opacity);
    values.push(borderColor[0], borderColor[1], borderColor[2], (borderColor[3] ?? 1) * opacity);
    values.push(Math.min(radius, area.width / 2, area.height / 2), border, blur, shade);
    const last = batches.at(-1);
    if (last && last.texture === texture) last.count++;
    else batches.push({ texture, first: this.#count, count: 1 });
    this.#count++;
  }
}

/** Draws the current picture over the frame. It keeps nothing that it cannot make again on a new device. */
export function overlayPass(typesetter: Typesetter, log: Log, current: () => Picture): CustomPass {
  return {
    name: "ui",
    at: "overlay",
    async setup(gpu, owned) {
      const pipeline = owned.use(
        await gpu.createGraphicsPipeline({
          vertex: "ui.vert",
          fragment: "ui.frag",
          vertexBuffers: [{ attributes: ATTRIBUTES, perInstance: true }],
          topology: "triangleStrip",
          blend: "premultiplied",
          targets: { color: [gpu.targetFormat] },
        }),
      );
      const plain = pipeline.variant({ constants: { PLAIN: true } });
      const atlas = owned.use(new TextAtlas(gpu, typesetter));
      const instances = owned.use(new GrowingBuffer(gpu, "ui", ["vertex"]));
      let warned = false;
      let quads: Quads | undefined;
      let reads: Texture[] = [];
      const bindings = { picture: atlas.texture };
      const constants = { screenSize: [0, 0], pictureSize: [0, 0], holdsText: 0 };

      function repaint(picture: Picture, frame: OverlayFrame): void {
        // Painting may empty the atlas and then fail.
        quads = undefined;
        let painted!: Quads;
        const whole = atlas.fit(() => {
          painted = new Quads(picture, frame, atlas);
        });
        if (!whole && !warned) log.warn("Some text is not drawn: one frame's text must fit in 4096x4096 pixels.");
        warned ||= !whole;
        instances.write(new Float32Array(painted.values));
        reads = [...new Set(painted.batches.flatMap(({ texture }) => texture ?? []))];
        vec2.set(constants.screenSize, frame.target.width, frame.target.height);
        quads = painted;
      }

      function record(pass: RenderPass): void {
        for (const { texture, first, count } of quads?.batches ?? []) {
          const picture = texture ?? atlas.texture;
          bindings.picture = picture;
          vec2.set(constants.pictureSize, picture.width, picture.height);
          constants.holdsText = Number(picture === atlas.texture);
          pass
            .use(texture ? pipeline : plain)
            .bind(bindings)
            .push(constants);
          pass.vertices(instances.buffer).draw(4, count, 0, first);
        }
      }

      return (frame) => {
        const picture = current();
        if (!quads?.shows(picture, frame)) repaint(picture, frame);
        if (quads?.batches.length)
          gpu.renderPass({ name: "ui", color: { target: frame.target, keep: true }, reads }, record);
      };
    },
  };
}
