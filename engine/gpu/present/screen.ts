import { describeError } from "../../base/errors.ts";
import { refuseAsync } from "../../base/refuse-async.ts";
import type { RgbaImage } from "../../base/rgba-image.ts";
import { ImageLayout } from "../../vulkan/index.ts";
import { RenderPass } from "../commands/render-pass.ts";
import type { Core } from "../core.ts";
import { GraphicsPipeline } from "../pipelines/graphics-pipeline.ts";
import type { TextureFormat } from "../resources/formats.ts";
import { Texture } from "../resources/texture.ts";
import type { TextureUsage } from "../resources/texture-description.ts";
import type { Extent } from "./choices.ts";
import type { Presenter } from "./presenter.ts";

/** Records one frame's passes. The last one draws into `target`, which turns linear colours into sRGB. */
export type DrawFrame = (target: Texture) => void;

/** Inline, so that this tier needs no files of its own. */
export const ENCODE_SRGB = {
  vertex: {
    name: "encode-srgb.vert",
    glsl: "void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }",
  },
  fragment: {
    name: "encode-srgb.frag",
    glsl: `
      layout(binding = 0) uniform sampler2D picture;
      layout(push_constant) uniform Window { bool needsEncoding; };
      layout(location = 0) out vec4 color;
      void main() {
        vec3 c = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
        vec3 encoded = mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
        color = vec4(needsEncoding ? encoded : c, 1.0);
      }`,
  },
};

/** Where frames go: to a window or offscreen. Either way they are drawn into an sRGB texture. */
export class Screen implements Disposable {
  #offscreen: Texture | undefined;
  /** For a window that is not sRGB or not opaque: frames are drawn offscreen, and this copies them into it. */
  #encoder: GraphicsPipeline | undefined;
  #preparing: Promise<GraphicsPipeline> | undefined;
  readonly #pass: RenderPass;

  constructor(
    private readonly core: Core,
    readonly presenter: Presenter | undefined,
    public size: Extent,
  ) {
    this.#pass = new RenderPass(core);
  }

  get format(): TextureFormat {
    return this.presenter && !this.#needsEncoder ? this.presenter.format : "rgba8srgb";
  }

  /** Builds what the window's format calls for. */
  async prepare(): Promise<void> {
    if (!this.presenter || !this.#needsEncoder) return;
    const pipeline = new GraphicsPipeline(this.core, { ...ENCODE_SRGB, targets: { color: [this.presenter.format] } });
    this.#preparing = pipeline.load();
    this.#encoder = await this.#preparing;
  }

  frame(draw: DrawFrame): boolean {
    const { core, presenter } = this;
    this.#assertCanStart();
    const image = presenter?.acquire();
    if (presenter && !image) {
      // Uploads made since the last frame must not pile up while the window is hidden.
      core.submissions.submit();
      return false;
    }
    if (image && (image.texture.width !== this.size.width || image.texture.height !== this.size.height))
      this.size = { width: image.texture.width, height: image.texture.height };
    try {
      if (image && !this.#needsEncoder) this.#record(draw, image.texture);
      else this.#record(draw, this.#offscreenTarget());
      if (image && this.#needsEncoder) this.#encode(image.texture);
    } finally {
      // Even when drawing throws or draws nothing, an acquired image has to go back, and not as stale memory.
      if (image?.texture.state.layout === ImageLayout.UNDEFINED)
        this.#pass.run({ name: "blank", color: image.texture });
      if (image) presenter?.present(image);
      else core.submissions.submit();
    }
    return true;
  }

  capture(draw: DrawFrame): RgbaImage {
    this.#assertCanStart();
    using target = this.#createTarget("capture", ["target"]);
    this.#record(draw, target);
    const pixels = new Uint8Array(target.read());
    for (let index = 0; index < pixels.length; index += 4) {
      if (target.format === "bgra8srgb") [pixels[index], pixels[index + 2]] = [pixels[index + 2], pixels[index]];
      pixels[index + 3] = 255; // as a window shows it
    }
    return { ...this.size, pixels };
  }

  [Symbol.dispose](): void {
    this.#offscreen?.[Symbol.dispose]();
    this.#encoder?.[Symbol.dispose]();
  }

  get #needsEncoder(): boolean {
    return this.presenter !== undefined && !(this.presenter.format.endsWith("srgb") && this.presenter.opaque);
  }

  #assertCanStart(): void {
    if (this.core.inFrame) throw new Error("A frame cannot start inside another.");
    this.core.recorder();
  }

  #record(draw: DrawFrame, target: Texture): void {
    this.core.inFrame = true;
    try {
      refuseAsync(draw(target), "A frame");
    } finally {
      this.core.inFrame = false;
    }
  }

  #createTarget(name: string, usage: TextureUsage[]): Texture {
    return new Texture(this.core, { name, ...this.size, format: this.format, usage });
  }

  #offscreenTarget(): Texture {
    if (this.#offscreen?.width !== this.size.width || this.#offscreen.height !== this.size.height) {
      this.#offscreen?.[Symbol.dispose]();
      this.#offscreen = undefined;
      // Without a window it is still only a target, so that what works headless works on screen.
      this.#offscreen = this.#createTarget("frame", this.presenter ? ["target", "sampled"] : ["target"]);
    }
    return this.#offscreen;
  }

  #encode(image: Texture): void {
    const encoder = this.#encoder;
    const picture = this.#offscreenTarget();
    // A new surface may offer other formats than the lost one did. The window is black until the encoder is built.
    if (!this.#preparing)
      this.prepare().catch((error) => this.core.disposed || this.core.context.log.error(describeError(error)));
    const needsEncoding = !image.format.endsWith("srgb");
    this.#pass.run({ name: "encode sRGB", color: image, reads: [picture] }, (pass) => {
      if (encoder) pass.use(encoder).bind({ picture }).push({ needsEncoding }).draw(3);
    });
  }
}
