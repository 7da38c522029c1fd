import { BunsenError } from "../base/errors.ts";
import { type DataType, locationCount, type ScalarKind, type StructType } from "./data-type.ts";
import { Decoration, type Instruction, malformed, Op, SpirvModule } from "./spirv-module.ts";
import { TypeReader } from "./type-reader.ts";

/** In the order of SPIR-V's execution models. */
const STAGES = ["vertex", "tessellationControl", "tessellationEvaluation", "geometry", "fragment", "compute"] as const;

/** The pipeline stage that a shader runs in. */
export type ShaderStage = (typeof STAGES)[number];

/** A resource that a shader declares. */
export interface ShaderBinding {
  /** The instance name; for a block without one, the block's type name. */
  name: string;
  set: number;
  binding: number;
  /** 1 unless it is an array; 0 for an array sized at run time. */
  count: number;
  /** `sampledTexture` is a combined image sampler. */
  kind: "uniformBuffer" | "storageBuffer" | "sampledTexture" | "texture" | "sampler" | "storageTexture" | "unsupported";
  /** Whether it is storage that is not declared `readonly`. */
  writable: boolean;
  block?: StructType;
  dimension?: "1d" | "2d" | "2dArray" | "3d" | "cube" | "cubeArray";
  multisampled?: boolean;
  shadow?: boolean;
  /** What reading a texel gives. */
  sampled?: ScalarKind;
  /** Whether some function refers to it. */
  used: boolean;
}

/** An input or output of a stage. Built-ins are left out, and the members of a block are listed one by one. */
interface ShaderVariable {
  name: string;
  location: number;
  type: DataType;
}

/** All that a pipeline needs to know of a shader. Lists are sorted by set and binding, location or id. */
export interface Reflection {
  stage: ShaderStage;
  bindings: ShaderBinding[];
  pushConstants?: StructType;
  inputs: ShaderVariable[];
  outputs: ShaderVariable[];
  /** Specialization constants. Those behind `local_size_x_id` and its kin have an empty name. */
  constants: { name: string; id: number; scalar: ScalarKind }[];
  workgroupSize?: [number, number, number];
  /** Values of SPIR-V's `Capability` enumeration. */
  capabilities: number[];
}

const Storage = { UniformConstant: 0, Input: 1, Uniform: 2, Output: 3, PushConstant: 9, StorageBuffer: 12 } as const;
const ExecutionMode = { LocalSize: 17, LocalSizeId: 38 } as const;
const BUILT_IN_WORKGROUP_SIZE = 25;
const IMAGE_IS_STORAGE = 2;
/** Indexed by an image's `Dim`, then by whether it is arrayed. */
const DIMENSIONS: ShaderBinding["dimension"][][] = [["1d"], ["2d", "2dArray"], ["3d"], ["cube", "cubeArray"]];

interface Variable {
  id: number;
  typeId: number;
  storage: number;
}

/** Reads the interface of a module's first entry point. Malformed code is a `BunsenError`. */
export function reflect(code: Uint32Array): Reflection {
  const module = new SpirvModule(code);
  const types = new TypeReader(module);
  const model = module.all(Op.EntryPoint).at(0)?.word(0);
  if (model === undefined) throw malformed("it has no entry point");
  const stage = STAGES.at(model);
  if (!stage) throw new BunsenError(`SPIR-V execution model ${model} is not a stage that Bunsen supports.`);

  const variables = module.all(Op.Variable).map((variable) => ({
    id: variable.word(1),
    typeId: module.definition(variable.word(0)).word(2),
    storage: variable.word(2),
  }));
  const storedIn = (...classes: number[]): Variable[] => variables.filter(({ storage }) => classes.includes(storage));
  const stageVariables = (storage: number): ShaderVariable[] =>
    storedIn(storage)
      .flatMap((variable) => readStageVariable(types, variable))
      .sort((a, b) => a.location - b.location);
  const pushConstants = storedIn(Storage.PushConstant).at(0);

  return {
    stage,
    bindings: storedIn(Storage.UniformConstant, Storage.Uniform, Storage.StorageBuffer)
      .map((variable) => readBinding(types, variable))
      .sort((a, b) => a.set - b.set || a.binding - b.binding),
    pushConstants: pushConstants && types.struct(pushConstants.typeId),
    inputs: stageVariables(Storage.Input),
    outputs: stageVariables(Storage.Output),
    constants: readConstants(types),
    workgroupSize: stage === "compute" ? readWorkgroupSize(types) : undefined,
    capabilities: module.all(Op.Capability).map((capability) => capability.word(0)),
  };
}

function readBinding(types: TypeReader, { id, typeId, storage }: Variable): ShaderBinding {
  const { module } = types;
  const element = types.innermost(typeId);
  const type = module.definition(element.id);
  const readonly = module.has(Decoration.NonWritable, id);
  const binding: ShaderBinding = {
    name: module.name(id) || module.name(element.id),
    set: module.decoration(Decoration.DescriptorSet, id) ?? 0,
    binding: module.decoration(Decoration.Binding, id) ?? 0,
    count: element.count,
    kind: "unsupported",
    writable: false,
    used: module.referenced.has(id),
  };
  switch (type.op) {
    case Op.TypeStruct: {
      const block = types.struct(element.id);
      // Before SPIR-V 1.3, a storage buffer was a uniform with a decoration.
      if (storage !== Storage.StorageBuffer && !module.has(Decoration.BufferBlock, element.id)) {
        return { ...binding, kind: "uniformBuffer", block };
      }
      const writable = block.members.some((_, member) => !module.has(Decoration.NonWritable, element.id, member));
      return { ...binding, kind: "storageBuffer", block, writable: writable && !readonly };
    }
    case Op.TypeSampler:
      return { ...binding, kind: "sampler" };
    case Op.TypeSampledImage:
      return { ...binding, ...readImage(types, module.definition(type.word(1)), "sampledTexture") };
    case Op.TypeImage:
      return type.word(6) === IMAGE_IS_STORAGE
        ? { ...binding, ...readImage(types, type, "storageTexture"), writable: !readonly }
        : { ...binding, ...readImage(types, type, "texture") };
    default:
      return binding;
  }
}

/** Texel buffers, input attachments and 1D arrays stay unsupported. */
function readImage(types: TypeReader, image: Instruction, kind: ShaderBinding["kind"]): Partial<ShaderBinding> {
  const [sampledType, dim, depth, arrayed, multisampled] = [1, 2, 3, 4, 5].map((index) => image.word(index));
  const dimension = DIMENSIONS.at(dim)?.at(arrayed);
  if (!dimension) return {};
  const sampled = types.numeric(sampledType).scalar;
  return { kind, dimension, multisampled: multisampled === 1, shadow: depth === 1, sampled };
}

function readStageVariable(types: TypeReader, { id, typeId }: Variable): ShaderVariable[] {
  const { module } = types;
  // Geometry and tessellation stages see a block as an array, with one element for each vertex.
  const block = types.innermost(typeId).id;
  let next = module.decoration(Decoration.Location, id);
  if (!module.has(Decoration.Block, block)) {
    return next === undefined ? [] : [{ name: module.name(id), location: next, type: types.type(typeId) }];
  }
  return types.struct(block).members.flatMap(({ name, type }, member) => {
    const location = module.decoration(Decoration.Location, block, member) ?? next;
    if (location === undefined || module.has(Decoration.BuiltIn, block, member)) return [];
    next = location + locationCount(type);
    return [{ name, location, type }];
  });
}

function readConstants(types: TypeReader): Reflection["constants"] {
  const { module } = types;
  return [...module.definitions]
    .flatMap(([resultId, constant]) => {
      const id = module.decoration(Decoration.SpecId, resultId);
      if (id === undefined) return [];
      return [{ name: module.name(resultId), id, scalar: types.numeric(constant.word(0)).scalar }];
    })
    .sort((a, b) => a.id - b.id);
}

function readWorkgroupSize(types: TypeReader): Reflection["workgroupSize"] {
  const { module } = types;
  // The built-in constant overrides both execution modes.
  const builtIn = module.definitions
    .entries()
    .find(([id]) => module.decoration(Decoration.BuiltIn, id) === BUILT_IN_WORKGROUP_SIZE)?.[1];
  const ids = builtIn ?? module.all(Op.ExecutionModeId).find((mode) => mode.word(1) === ExecutionMode.LocalSizeId);
  if (ids) return [types.integer(ids.word(2)), types.integer(ids.word(3)), types.integer(ids.word(4))];
  const literals = module.all(Op.ExecutionMode).find((mode) => mode.word(1) === ExecutionMode.LocalSize);
  if (!literals) throw malformed("a compute shader has no workgroup size");
  return [literals.word(2), literals.word(3), literals.word(4)];
}
