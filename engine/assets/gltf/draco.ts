import type { DecoderModule, Mesh } from "draco3dgltf";
import wasmPath from "draco3dgltf/draco_decoder_gltf.wasm" with { type: "file" };
import { BunsenError, messageOf } from "../../base/errors.ts";
import { type Accessor, COMPONENT_TYPES, COMPONENTS } from "./accessors.ts";
import { GL, type Gltf, type Primitive } from "./schema.ts";

/** What Draco held for a primitive, in place of its accessors. A point cloud has no indices. */
export interface Unpacked {
  attributes: Map<string, Accessor>;
  indices?: Uint32Array;
}

const DATA_TYPES = {
  [GL.BYTE]: "DT_INT8",
  [GL.UNSIGNED_BYTE]: "DT_UINT8",
  [GL.SHORT]: "DT_INT16",
  [GL.UNSIGNED_SHORT]: "DT_UINT16",
  [GL.UNSIGNED_INT]: "DT_UINT32",
  [GL.FLOAT]: "DT_FLOAT32",
} as const;

/** Decodes KHR_draco_mesh_compression. Each file has an instance of its own, which a damaged one is free to wreck. */
export class DracoReader {
  private constructor(
    private readonly draco: DecoderModule,
    private readonly gltf: Gltf,
    private readonly views: Uint8Array[],
  ) {}

  static async open(gltf: Gltf, views: Uint8Array[]): Promise<DracoReader> {
    const { createDecoderModule } = await import("draco3dgltf");
    const draco = await createDecoderModule({ wasmBinary: await Bun.file(wasmPath).bytes(), printErr: () => {} });
    return new DracoReader(draco, gltf, views);
  }

  /** Gives nothing for a primitive that is not compressed. `name` is what an error calls it. */
  read(primitive: Primitive, name: string): Unpacked | undefined {
    const packing = primitive.extensions.KHR_draco_mesh_compression;
    if (!packing) return undefined;
    try {
      return this.#decode(primitive, this.views[packing.bufferView], packing.attributes);
    } catch (error) {
      throw new BunsenError(`${name} has damaged Draco data (${messageOf(error).replace(/\.$/, "")}).`, {
        cause: error,
      });
    }
  }

  #decode(primitive: Primitive, bytes: Uint8Array, ids: Primitive["attributes"]): Unpacked {
    const { draco, gltf } = this;
    using cleanup = new DisposableStack();
    const own = <Value>(value: Value) => cleanup.adopt(value, () => draco.destroy(value));
    const [decoder, buffer] = [own(new draco.Decoder()), own(new draco.DecoderBuffer())];
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    const isMesh = decoder.GetEncodedGeometryType(buffer) === draco.TRIANGULAR_MESH;
    const geometry = own(isMesh ? new draco.Mesh() : new draco.PointCloud()) as Mesh;
    const status = decoder[isMesh ? "DecodeBufferToMesh" : "DecodeBufferToPointCloud"](buffer, geometry);
    if (!status.ok()) throw new Error(status.error_msg());

    // The limits were checked against the accessors. Encoders split vertices and drop faces, so those are not exact.
    const [count, corners] = [geometry.num_points(), isMesh ? geometry.num_faces() * 3 : 0];
    const counted = primitive.indices ?? primitive.attributes.POSITION;
    if (Math.max(count, corners) > 3 * (counted === undefined ? 0 : gltf.accessors[counted].count)) {
      throw new Error("it holds far more than its accessors declare");
    }

    const attributes = new Map<string, Accessor>();
    for (const [semantic, id] of Object.entries(ids)) {
      const accessor = gltf.accessors[primitive.attributes[semantic] ?? -1];
      if (!accessor) continue;
      const attribute = decoder.GetAttributeByUniqueId(geometry, id as number);
      const size = COMPONENTS[accessor.type];
      if (!Reflect.get(attribute, "ptr") || attribute.num_components() !== size) {
        throw new Error(`it has no ${semantic} of type ${accessor.type}`);
      }
      const type = draco[DATA_TYPES[accessor.componentType]];
      const values = this.#copyOut(
        new COMPONENT_TYPES[accessor.componentType].Values(count * size),
        (length, pointer) => decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, type, length, pointer),
      );
      attributes.set(semantic, { ...accessor, count, values });
    }
    if (!isMesh) return { attributes };
    const indices = this.#copyOut(new Uint32Array(corners), (length, pointer) =>
      decoder.GetTrianglesUInt32Array(geometry, length, pointer),
    );
    return { attributes, indices };
  }

  /** Fills `values` through the module's own memory, which is all that `write` can reach. */
  #copyOut<Values extends Accessor["values"]>(
    values: Values,
    write: (length: number, pointer: number) => unknown,
  ): Values {
    const pointer = this.draco._malloc(values.byteLength);
    if (!pointer || !write(values.byteLength, pointer)) throw new Error("its values do not fit their accessors");
    new Uint8Array(values.buffer).set(this.draco.HEAPU8.subarray(pointer, pointer + values.byteLength));
    this.draco._free(pointer);
    return values;
  }
}
