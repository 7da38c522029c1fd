import { vec2 } from "gl-matrix";
import type { Log } from "../base/log.ts";
import type { RenderPass, Texture } from "../gpu/index.ts";
import type { CustomPass, OverlayFrame } from "../render/custom-passes.ts";
import { GrowingBuffer } from "../render/growing-buffer.ts";
import type { Picture } from "./paint.ts";
import { ATTRIBUTES, Quads } from "./quads.ts";
import { TextAtlas } from "./text/atlas.ts";
import type { Typesetter } from "./text/typesetter.ts";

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
      const quads = new Quads(atlas);
      let reads: Texture[] = [];
      const bindings = { picture: atlas.texture };
      const constants = { screenSize: [0, 0], pictureSize: [0, 0], holdsText: 0 };

      function repaint(picture: Picture, frame: OverlayFrame): void {
        const whole = atlas.fit(() => quads.paint(picture, frame));
        if (!whole && !warned) log.warn("Some text is not drawn: one frame's text must fit in 4096x4096 pixels.");
        warned ||= !whole;
        instances.write(quads.values);
        reads = [...new Set(quads.batches.flatMap(({ texture }) => texture ?? []))];
        vec2.set(constants.screenSize, frame.target.width, frame.target.height);
      }

      function record(pass: RenderPass): void {
        for (const { texture, first, count } of quads.batches) {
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
        if (!quads.shows(picture, frame)) repaint(picture, frame);
        if (quads.batches.length > 0)
          gpu.renderPass({ name: "ui", color: { target: frame.target, keep: true }, reads }, record);
      };
    },
  };
}
