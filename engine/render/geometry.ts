import type { Assets } from "../assets/assets.ts";
import type { MeshHandle } from "../assets/handles.ts";
import type { Mesh } from "../assets/mesh.ts";
import type { Gpu, RenderPass, VertexBufferLayout } from "../gpu/index.ts";
import { GrowingBuffer } from "./growing-buffer.ts";

/** One buffer for each attribute, as meshes hold them, so that nothing is repacked. `absent` fills in for a missing one. */
const STREAMS = [
  { name: "position", field: "positions", format: "vec3", width: 3, absent: 0 },
  { name: "normal", field: "normals", format: "vec3", width: 3, absent: 0 },
  { name: "uv", field: "uvs", format: "vec2", width: 2, absent: 0 },
  { name: "color", field: "colors", format: "vec4", width: 4, absent: 1 },
] as const;

export const VERTEX_LAYOUTS: VertexBufferLayout[] = STREAMS.map(({ name, format }) => ({
  attributes: { [name]: format },
}));

/** Where a mesh is in the shared buffers. */
export interface Placement {
  indexCount: number;
  firstIndex: number;
  vertexOffset: number;
  /** Centre and radius. */
  sphere: number[];
}

/** All meshes in one set of buffers, so that one indirect command can draw any of them. */
export class Geometry implements Disposable {
  readonly #placements = new Map<MeshHandle, Placement>();
  readonly #streams: GrowingBuffer[];
  readonly #indices: GrowingBuffer;
  readonly #owned: DisposableStack;
  #vertexCount = 0;
  #indexCount = 0;

  constructor(
    gpu: Gpu,
    private readonly assets: Assets,
  ) {
    using cleanup = new DisposableStack();
    this.#streams = STREAMS.map(({ field }) => cleanup.use(new GrowingBuffer(gpu, `mesh ${field}`, ["vertex"])));
    this.#indices = cleanup.use(new GrowingBuffer(gpu, "mesh indices", ["index"]));
    this.#owned = cleanup.move();
  }

  /** Uploads the mesh the first time. */
  place(handle: MeshHandle): Placement {
    return this.#placements.getOrInsertComputed(handle, () => this.#upload(this.assets.mesh(handle)));
  }

  /** `perInstance` follows the meshes' own buffers. */
  bind(pass: RenderPass, perInstance: GrowingBuffer): void {
    pass.vertices(...[...this.#streams, perInstance].map(({ buffer }) => buffer)).indices(this.#indices.buffer);
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #upload(mesh: Mesh): Placement {
    const vertices = mesh.positions.length / 3;
    STREAMS.forEach(({ field, width, absent }, index) => {
      const data = mesh[field] ?? new Float32Array(vertices * width).fill(absent);
      this.#streams[index].write(data, this.#vertexCount * width * data.BYTES_PER_ELEMENT);
    });
    this.#indices.write(mesh.indices, this.#indexCount * mesh.indices.BYTES_PER_ELEMENT);
    const { min, max } = mesh.bounds;
    const placement = {
      indexCount: mesh.indices.length,
      firstIndex: this.#indexCount,
      vertexOffset: this.#vertexCount,
      sphere: [
        ...min.map((low, axis) => (low + max[axis]) / 2),
        Math.hypot(...min.map((low, axis) => max[axis] - low)) / 2,
      ],
    };
    this.#vertexCount += vertices;
    this.#indexCount += mesh.indices.length;
    return placement;
  }
}
