import type { Gpu, GraphicsPipeline, Texture } from "../../gpu/index.ts";
import { ImageLayout } from "../../vulkan/index.ts";
import type { Sheet } from "./sheet.ts";

export const SHEET_PASS = "inspector";

/** Inline, so that no broken or replaced file can keep an error from being shown. */
const SHADERS = {
  vertex: {
    name: "sheet.vert",
    glsl: "void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }",
  },
  fragment: {
    name: "sheet.frag",
    glsl: `
      layout(binding = 0) uniform sampler2D sheet;
      layout(push_constant) uniform Place { vec2 corner; };
      layout(location = 0) out vec4 color;
      void main() {
        vec4 texel = texelFetch(sheet, ivec2(gl_FragCoord.xy - corner), 0);
        color = vec4(texel.rgb, 1.0) * texel.a;
      }`,
  },
};

/** Lays sheets over a frame. */
export class SheetPass implements Disposable {
  /** By the sheets' order. */
  readonly #slots: { texture: Texture; holds?: Sheet }[] = [];

  static async create(gpu: Gpu): Promise<SheetPass> {
    return new SheetPass(gpu, await gpu.createGraphicsPipeline({ ...SHADERS, blend: "premultiplied" }));
  }

  private constructor(
    private readonly gpu: Gpu,
    private readonly pipeline: GraphicsPipeline,
  ) {}

  draw(target: Texture, sheets: readonly Sheet[]): void {
    const textures = sheets.map((sheet, index) => this.#upload(sheet, index));
    const keep = target.state.layout !== ImageLayout.UNDEFINED;
    this.gpu.renderPass({ name: SHEET_PASS, color: { target, keep } }, (pass) => {
      for (const [index, { x, y, width, height }] of sheets.entries()) {
        pass.scissor({ x, y, width: Math.min(width, target.width - x), height: Math.min(height, target.height - y) });
        pass.use(this.pipeline).bind({ sheet: textures[index] });
        pass.push({ corner: [x, y] }).draw(3);
      }
    });
  }

  [Symbol.dispose](): void {
    for (const { texture } of this.#slots) texture[Symbol.dispose]();
    this.pipeline[Symbol.dispose]();
  }

  #upload(sheet: Sheet, index: number): Texture {
    const { width, height } = sheet;
    const old = this.#slots.at(index)?.texture;
    if (old?.width !== width || old.height !== height) {
      old?.[Symbol.dispose]();
      this.#slots[index] = { texture: this.gpu.createTexture({ name: "sheet", width, height, usage: ["sampled"] }) };
    }
    const slot = this.#slots[index];
    if (slot.holds !== sheet) slot.texture.write(sheet.pixels);
    slot.holds = sheet;
    return slot.texture;
  }
}
