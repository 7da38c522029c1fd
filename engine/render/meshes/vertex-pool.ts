import type { Mesh } from "../../assets/mesh.ts";
import type { Range } from "../../base/tlsf.ts";
import type { Gpu, GpuBuffer, RenderPass, VertexBufferLayout } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { SharedSpace } from "./shared-space.ts";

/** A mesh, or a bundle of copies of one. */
export type PooledMesh = Mesh & { copyNumbers?: Uint32Array };

/** One buffer for each attribute, as meshes hold them, so that nothing is repacked. */
export const STREAMS = [
  { name: "position", field: "positions", format: "vec3", bytes: 12 },
  { name: "normal", field: "normals", format: "vec3", bytes: 12 },
  { name: "uv", field: "uvs", format: "vec2", bytes: 8 },
  { name: "uv1", field: "uvs1", format: "vec2", bytes: 8 },
  { name: "color", field: "colors", format: "vec4", bytes: 16 },
  { name: "tangent", field: "tangents", format: "vec4", bytes: 16 },
  { name: "joints", field: "joints", format: "uint16x4", bytes: 8 },
  { name: "weights", field: "weights", format: "vec4", bytes: 16 },
  { name: "copy", field: "copyNumbers", format: "uint", bytes: 4 },
] as const;

const INDEX_BYTES = 4;

/** The names of the attributes that a mesh has. */
export function attributesOf(mesh: Partial<PooledMesh>): string[] {
  return STREAMS.filter(({ field }) => mesh[field]).map(({ name }) => name);
}

/** The instance's entity comes first, so that it can be bound alone. */
export function vertexLayouts(attributes: readonly string[]): VertexBufferLayout[] {
  const present = STREAMS.filter(({ name }) => attributes.includes(name));
  const [position, ...others] = present.map(({ name, format }) => ({ attributes: { [name]: format } }));
  // The shader declares every attribute, and each must lead somewhere. Those it will not read share the position's bytes.
  const absent = STREAMS.filter((stream) => !present.includes(stream));
  const aliases = absent.map(({ name, format }) => [
    name,
    { format: format.startsWith("uint") ? "uint" : "float", offset: 0 },
  ]);
  return [
    { attributes: { instanceEntity: "uint" }, perInstance: true },
    { attributes: { ...position.attributes, ...Object.fromEntries(aliases) } },
    ...others,
  ];
}

/** The meshes that have the same attributes, in one set of buffers, so that one indirect command can draw any of them. */
export class VertexPool implements Disposable {
  readonly #streams: { field: (typeof STREAMS)[number]["field"]; bytes: number; data: GrowingBuffer }[];
  readonly #indices: GrowingBuffer;
  readonly #vertexSpace = new SharedSpace();
  readonly #indexSpace = new SharedSpace();
  readonly #bound: GpuBuffer[] = [];
  readonly #owned: DisposableStack;

  constructor(gpu: Gpu, attributes: readonly string[]) {
    using cleanup = new DisposableStack();
    this.#streams = STREAMS.filter(({ name }) => attributes.includes(name)).map(({ field, bytes }) => ({
      field,
      bytes,
      data: cleanup.use(new GrowingBuffer(gpu, `mesh ${field}`, ["vertex"])),
    }));
    this.#indices = cleanup.use(new GrowingBuffer(gpu, "mesh indices", ["index"]));
    this.#owned = cleanup.move();
  }

  add(mesh: PooledMesh): { vertices: Range; indices: Range } {
    const vertices = this.#vertexSpace.allocate(mesh.positions.length / 3);
    const indices = this.#indexSpace.allocate(mesh.indices.length);
    for (const { field, bytes, data } of this.#streams)
      data.write(mesh[field] as ArrayBufferView, vertices.offset * bytes);
    this.#indices.write(mesh.indices, indices.offset * INDEX_BYTES);
    return { vertices, indices };
  }

  remove({ vertices, indices }: { vertices: Range; indices: Range }): void {
    this.#vertexSpace.free(vertices);
    this.#indexSpace.free(indices);
  }

  /** Gives back the room past the last mesh, and returns whether there is any mesh. */
  trim(): boolean {
    const { end } = this.#vertexSpace;
    if (end === 0) return false;
    for (const { bytes, data } of this.#streams) data.fit(end * bytes);
    this.#indices.fit(this.#indexSpace.end * INDEX_BYTES);
    return true;
  }

  bind(pass: RenderPass, entities: GpuBuffer): void {
    this.#bound[0] = entities;
    for (let index = 0; index < this.#streams.length; index++)
      this.#bound[index + 1] = this.#streams[index].data.buffer;
    pass.vertexList(this.#bound).indices(this.#indices.buffer);
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
