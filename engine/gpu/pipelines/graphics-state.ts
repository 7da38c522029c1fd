// A graphics pipeline's fixed-function state, from our few words to Vulkan's structs.
import type { CompiledShader } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { DepthFormat, TextureFormat } from "../resources/formats.ts";
import { COMPARISONS, type Comparison, choose } from "../vocabulary.ts";
import { ShaderFault } from "./shader-fault.ts";

const VERTEX_FORMATS = {
  float: [vk.Format.R32_SFLOAT, 4],
  vec2: [vk.Format.R32G32_SFLOAT, 8],
  vec3: [vk.Format.R32G32B32_SFLOAT, 12],
  vec4: [vk.Format.R32G32B32A32_SFLOAT, 16],
  uint: [vk.Format.R32_UINT, 4],
  uvec4: [vk.Format.R32G32B32A32_UINT, 16],
  half2: [vk.Format.R16G16_SFLOAT, 4],
  half4: [vk.Format.R16G16B16A16_SFLOAT, 8],
  unorm8x4: [vk.Format.R8G8B8A8_UNORM, 4],
  snorm8x4: [vk.Format.R8G8B8A8_SNORM, 4],
  uint8x4: [vk.Format.R8G8B8A8_UINT, 4],
  unorm16x4: [vk.Format.R16G16B16A16_UNORM, 8],
  snorm16x4: [vk.Format.R16G16B16A16_SNORM, 8],
  uint16x4: [vk.Format.R16G16B16A16_UINT, 8],
} as const;

const TOPOLOGIES = {
  triangles: vk.PrimitiveTopology.TRIANGLE_LIST,
  triangleStrip: vk.PrimitiveTopology.TRIANGLE_STRIP,
  lines: vk.PrimitiveTopology.LINE_LIST,
  lineStrip: vk.PrimitiveTopology.LINE_STRIP,
  points: vk.PrimitiveTopology.POINT_LIST,
};

const CULLING = { none: vk.CullModeFlags.NONE, back: vk.CullModeFlags.BACK, front: vk.CullModeFlags.FRONT };

const { ONE, ONE_MINUS_SRC_ALPHA, SRC_ALPHA, ZERO } = vk.BlendFactor;

/** Source and destination factors for colour, then for alpha. */
const BLENDS = {
  none: [ONE, ZERO, ONE, ZERO],
  alpha: [SRC_ALPHA, ONE_MINUS_SRC_ALPHA, ONE, ONE_MINUS_SRC_ALPHA],
  premultiplied: [ONE, ONE_MINUS_SRC_ALPHA, ONE, ONE_MINUS_SRC_ALPHA],
  additive: [ONE, ONE, ZERO, ONE],
};

/** With Vulkan's default origin, `layout(ccw)` would turn a counter-clockwise patch into clockwise triangles. */
const DOMAIN_ORIGIN = {
  PipelineTessellationDomainOriginStateCreateInfo: { domainOrigin: vk.TessellationDomainOrigin.LOWER_LEFT },
};

/** How an attribute is stored in a vertex buffer. */
export type VertexFormat = keyof typeof VERTEX_FORMATS;

/** One vertex buffer. Attributes are packed in the order given, unless they have an offset, and meet the shader's inputs by name. */
export interface VertexBufferLayout {
  /** By the names of the vertex shader's inputs. Offsets are in bytes. */
  attributes: Readonly<Record<string, VertexFormat | { format: VertexFormat; offset: number }>>;
  /** Advances for each instance, not each vertex. */
  perInstance?: boolean;
}

/** The formats that a pipeline draws into. */
export interface TargetFormats {
  /** One for each colour target. */
  color?: readonly TextureFormat[];
  /** Absent without a depth target. */
  depth?: DepthFormat;
  /** For MSAA. Default: 1. */
  samples?: number;
}

/** The parts of a graphics pipeline that are not shaders. */
export interface GraphicsState {
  /** The layout of each buffer that `pass.vertices` is given. */
  vertexBuffers?: readonly VertexBufferLayout[];
  /** Default: "triangles". */
  topology?: keyof typeof TOPOLOGIES;
  /** The vertices in each patch, for tessellation. Default: 3. */
  patchSize?: number;
  /** Default: "none". */
  cull?: keyof typeof CULLING;
  /** Makes clockwise triangles the front faces, as a mirrored mesh needs. */
  clockwise?: boolean;
  /** Needs the fillModeNonSolid feature. */
  wireframe?: boolean;
  /** Default: "none". Integer targets are never blended. */
  blend?: keyof typeof BLENDS;
  /** Applies in passes with a depth target. By default nearer, smaller depths win and are written. */
  depth?: { compare?: Comparison; write?: boolean; bias?: number; slopeBias?: number };
  /** Applies in passes whose depth target has a stencil. */
  stencil?: vk.StencilOpState;
}

export const GRAPHICS_STATE_KEYS = [
  "vertexBuffers",
  "topology",
  "patchSize",
  "cull",
  "clockwise",
  "wireframe",
  "blend",
  "depth",
  "stencil",
] as const satisfies (keyof GraphicsState)[];

/** Each attribute's place, and the bytes from one vertex to the next. */
export function layOutVertex({ attributes }: VertexBufferLayout): {
  stride: number;
  placed: { name: string; format: vk.Format; offset: number }[];
} {
  let stride = 0;
  const placed = Object.entries(attributes).map(([name, attribute]) => {
    const { format: kind, offset } = typeof attribute === "string" ? { format: attribute, offset: stride } : attribute;
    const [format, size] = choose("An attribute", VERTEX_FORMATS, kind);
    stride = Math.max(stride, offset + size);
    return { name, format, offset };
  });
  return { stride, placed };
}

function describeVertexInput(
  buffers: readonly VertexBufferLayout[],
  shader: CompiledShader,
): vk.PipelineVertexInputStateCreateInfo {
  const offered = new Map<string, vk.VertexInputAttributeDescription>();
  const vertexBindingDescriptions = buffers.map((buffer, binding) => {
    const { stride, placed } = layOutVertex(buffer);
    for (const { name, format, offset } of placed) offered.set(name, { binding, format, offset });
    return { binding, stride, inputRate: buffer.perInstance ? vk.VertexInputRate.INSTANCE : vk.VertexInputRate.VERTEX };
  });
  const vertexAttributeDescriptions = shader.reflection.inputs.map(({ name, location, type }) => {
    const attribute = offered.get(name);
    if (!attribute) {
      const names = [...offered.keys()].join(", ") || "none";
      throw new ShaderFault(shader.name, `the input "${name}" is not a vertex attribute. There are: ${names}.`, name);
    }
    const scalar = vk.enumName(vk.Format, attribute.format ?? 0).endsWith("UINT") ? "uint" : "float";
    if (type.kind !== "numeric" || type.columns > 1 || type.scalar !== scalar) {
      throw new ShaderFault(shader.name, `the input "${name}" must be a ${scalar} or a vector of them.`, name);
    }
    return { ...attribute, location };
  });
  return { vertexBindingDescriptions, vertexAttributeDescriptions };
}

export function frontFace(clockwise: boolean | undefined): vk.FrontFace {
  return clockwise ? vk.FrontFace.CLOCKWISE : vk.FrontFace.COUNTER_CLOCKWISE;
}

export function describeGraphicsState(
  state: GraphicsState,
  shaders: readonly CompiledShader[],
  { color = [], depth, samples = 1 }: TargetFormats,
  toVulkan: (format: TextureFormat) => vk.Format,
  dynamicWinding: boolean,
): vk.GraphicsPipelineCreateInfo {
  const { vertexBuffers = [], topology = "triangles", patchSize = 3, cull = "none", blend = "none", stencil } = state;
  const { compare = "less", write = true, bias = 0, slopeBias = 0 } = state.depth ?? {};
  const tessellated = shaders.some(({ reflection }) => reflection.stage === "tessellationControl");
  const [srcColorBlendFactor, dstColorBlendFactor, srcAlphaBlendFactor, dstAlphaBlendFactor] = choose(
    "blend",
    BLENDS,
    blend,
  );
  const { VIEWPORT, SCISSOR, FRONT_FACE } = vk.DynamicState;
  const { R, G, B, A } = vk.ColorComponentFlags;
  const blending: vk.PipelineColorBlendAttachmentState = {
    srcColorBlendFactor,
    dstColorBlendFactor,
    srcAlphaBlendFactor,
    dstAlphaBlendFactor,
    colorWriteMask: R | G | B | A,
  };
  return {
    vertexInputState: describeVertexInput(vertexBuffers, shaders[0]),
    inputAssemblyState: {
      topology: tessellated ? vk.PrimitiveTopology.PATCH_LIST : choose("topology", TOPOLOGIES, topology),
    },
    tessellationState: tessellated ? { patchControlPoints: patchSize, next: DOMAIN_ORIGIN } : undefined,
    viewportState: { viewportCount: 1, scissorCount: 1 },
    rasterizationState: {
      polygonMode: state.wireframe ? vk.PolygonMode.LINE : vk.PolygonMode.FILL,
      cullMode: choose("cull", CULLING, cull),
      frontFace: frontFace(state.clockwise),
      depthBiasEnable: bias !== 0 || slopeBias !== 0,
      depthBiasConstantFactor: bias,
      depthBiasSlopeFactor: slopeBias,
    },
    multisampleState: { rasterizationSamples: samples },
    depthStencilState: {
      depthTestEnable: depth !== undefined,
      depthWriteEnable: depth !== undefined && write,
      depthCompareOp: choose("depth.compare", COMPARISONS, compare),
      stencilTestEnable: depth === "depthStencil" && stencil !== undefined,
      front: stencil,
      back: stencil,
    },
    colorBlendState: {
      attachments: color.map((format) => ({ ...blending, blendEnable: blend !== "none" && !format.endsWith("uint") })),
    },
    dynamicState: { dynamicStates: [VIEWPORT, SCISSOR, ...(dynamicWinding ? [FRONT_FACE] : [])] },
    next: {
      PipelineRenderingCreateInfo: {
        colorAttachmentFormats: color.map(toVulkan),
        depthAttachmentFormat: depth && toVulkan(depth),
        stencilAttachmentFormat: depth === "depthStencil" ? toVulkan(depth) : undefined,
      },
    },
  };
}
