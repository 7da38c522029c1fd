import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import type { TargetFormats } from "../pipelines/graphics-state.ts";
import type { Texture, TextureView } from "../resources/texture.ts";
import { USES } from "./access.ts";
import type { Memo } from "./memo.ts";

/** A texture, or one level and layer of it, to draw into. */
export type Target = Texture | TextureView;

interface Attachment {
  /** What to draw into. */
  target: Target;
  /** Draws over what is there. Otherwise the target is cleared first. */
  keep?: boolean;
  /** Says that nothing will read the result, which spares tiled GPUs from writing it out. */
  discard?: boolean;
}

/** A colour target. */
export interface ColorAttachment extends Attachment {
  /** Linear RGBA. Default: opaque black. */
  clear?: ArrayLike<number>;
  /** Where the samples of a multisampled target are averaged into. */
  resolve?: Target;
}

/** A depth target. Its stencil, if it has one, clears to 0. */
export interface DepthAttachment extends Attachment {
  /** Default: 1. */
  clear?: number;
}

/** What a render pass draws into. A bare target stands for `{ target }`. */
export interface Attachments {
  /** One for each output of the fragment shader, in order of location. */
  color?: Target | ColorAttachment | readonly (Target | ColorAttachment)[];
  /** Without one, there is no depth test. */
  depth?: Target | DepthAttachment;
}

export interface ResolvedAttachments {
  info: vk.RenderingInfo;
  formats: TargetFormats;
  /** All of the targets. */
  area: { x: number; y: number; width: number; height: number };
  colorTextures: Texture[];
  depthTexture: Texture | undefined;
}

const BLACK = [0, 0, 0, 1];

/** Checks and describes a pass's targets, unless `known` has seen the same ones used in the same way. */
export function resolveAttachments(
  attachments: Attachments,
  pass: string,
  known: Memo<ResolvedAttachments>,
): ResolvedAttachments {
  const { color, depth } = attachments;
  known.key(depth !== undefined);
  if (Array.isArray(color)) for (const each of color) addToKey(known, each);
  else if (color) addToKey(known, color as Target | ColorAttachment);
  if (depth) addToKey(known, depth);
  return known.find() ?? known.keep(describeAttachments(attachments, pass));
}

function addToKey(known: Memo<ResolvedAttachments>, attachment: Target | ColorAttachment | DepthAttachment): void {
  if (!("target" in attachment)) return void known.and(attachment);
  const { target, keep, discard, clear } = attachment;
  known
    .and(target)
    .and(keep)
    .and(discard)
    .and((attachment as ColorAttachment).resolve);
  if (typeof clear !== "object") known.and(clear);
  else for (let channel = 0; channel < clear.length; channel++) known.and(clear[channel]);
}

function describeAttachments(attachments: Attachments, pass: string): ResolvedAttachments {
  const colors = [attachments.color ?? []]
    .flat()
    .map((each): ColorAttachment => ("target" in each ? each : { target: each }));
  const depth: DepthAttachment | undefined =
    attachments.depth && ("target" in attachments.depth ? attachments.depth : { target: attachments.depth });
  const views = [...colors, ...(depth ? [depth] : [])].map(({ target }) => viewOf(target));
  const resolves = colors.flatMap(({ resolve }) => (resolve ? viewOf(resolve) : []));
  const fail = (problem: string): BunsenError => new BunsenError(`Pass "${pass}" ${problem}.`);
  if (views.length === 0) throw fail("has nothing to draw into");

  const [{ width, height, texture: first }] = views;
  for (const view of [...views, ...resolves]) {
    const { texture } = view;
    const isDepth = view === (depth && viewOf(depth.target));
    texture.usedAs("target");
    if (view.levels > 1) throw fail(`draws into a view of ${texture} that names no level`);
    if (view.width !== width || view.height !== height)
      throw fail(`draws into ${first} and ${texture}, of different sizes`);
    if (
      texture.samples !== (resolves.includes(view) ? 1 : first.samples) ||
      (resolves.length > 0 && first.samples === 1)
    ) {
      throw fail(`draws into ${first} and ${texture}, whose sample counts do not go together`);
    }
    if (texture.isDepth !== isDepth) throw fail(`cannot use ${texture} as its ${isDepth ? "depth" : "colour"} target`);
  }
  for (const { target, resolve } of colors) {
    const [from, into] = [target, resolve ?? target].map((each) => viewOf(each).texture);
    if (resolve && (from.format !== into.format || from.format.endsWith("uint")))
      throw fail(`cannot average ${from}, which is ${from.format}, into ${into}, which is ${into.format}`);
  }

  const depthTexture = depth && viewOf(depth.target).texture;
  const depthInfo = depth && describe(depth, USES.depthTarget.layout, { depthStencil: { depth: depth.clear ?? 1 } });
  return {
    info: vk.packOnce({
      renderArea: { extent: { width, height } },
      colorAttachments: colors.map(describeColor),
      depthAttachment: depthInfo,
      stencilAttachment: depthTexture?.format === "depthStencil" ? depthInfo : undefined,
    }),
    formats: {
      color: colors.map(({ target }) => viewOf(target).texture.format),
      depth: depthTexture?.format as TargetFormats["depth"],
      samples: first.samples,
    },
    area: { x: 0, y: 0, width, height },
    colorTextures: [...new Set([...views.slice(0, colors.length), ...resolves].map(({ texture }) => texture))],
    depthTexture,
  };
}

function viewOf(target: Target): TextureView {
  return "texture" in target ? target : target.view({ level: 0, layer: 0 });
}

function describeColor(attachment: ColorAttachment): vk.RenderingAttachmentInfo {
  const { layout } = USES.colorTarget;
  const { target, resolve } = attachment;
  const clear = Array.from(attachment.clear ?? BLACK);
  const color = viewOf(target).texture.format.endsWith("uint") ? { uint32: clear } : { float32: clear };
  const info = describe(attachment, layout, { color });
  if (!resolve) return info;
  return {
    ...info,
    resolveMode: vk.ResolveModeFlags.AVERAGE,
    resolveImageView: viewOf(resolve).handle,
    resolveImageLayout: layout,
  };
}

function describe(
  { target, keep, discard }: Attachment,
  imageLayout: vk.ImageLayout,
  clearValue: vk.ClearValue,
): vk.RenderingAttachmentInfo {
  return {
    imageView: viewOf(target).handle,
    imageLayout,
    loadOp: keep ? vk.AttachmentLoadOp.LOAD : vk.AttachmentLoadOp.CLEAR,
    storeOp: discard ? vk.AttachmentStoreOp.DONT_CARE : vk.AttachmentStoreOp.STORE,
    clearValue,
  };
}
