import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import type { MeshMode } from "../mesh.ts";
import { List } from "./list.ts";
import { quote, Statements } from "./statements.ts";

/** An index that a corner leaves out. */
export const NONE = -1;

/** The elements of one group that have the same material and mode, and so become one mesh. */
export interface Batch {
  object: string;
  group: string;
  material: string;
  mode: MeshMode;
  elements: number[];
}

/** What an OBJ file holds, with every index checked. An element is a face, a polyline or a set of points. */
export class Geometry {
  readonly positions = new List(Float32Array);
  /** Empty, or RGBA as written for each position up to the last that has a colour. A position with none has NaN. */
  readonly colors = new List(Float32Array);
  /** With the origin at the top left. */
  readonly uvs = new List(Float32Array);
  readonly normals = new List(Float32Array);
  /** For each corner, the indices from 0 of its position, uv and normal. */
  readonly corners = new List(Int32Array);
  /** Where each element starts in `corners`, and then where the last one ends. */
  readonly starts = new List(Int32Array);
  /** The smoothing group of each element. 0 is flat. */
  readonly smoothing = new List(Int32Array);
  readonly batches: Batch[] = [];
  /** What follows each `mtllib`. */
  readonly libraries = new Set<string>();
}

/** Triangulating a concave polygon can take more than quadratic time. */
const MAX_FACE_CORNERS = 2 ** 14;

const KINDS = ["position", "texture coordinate", "normal"];
const FREE_FORM = new Set("cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con vp".split(" "));
/** Hints to other renderers, and the tags of subdivision surfaces. */
const HINTS = new Set("mg bevel c_interp d_interp lod shadow_obj trace_obj ctech stech maplib usemap t".split(" "));

/** Reads the statements of an OBJ file. */
export function readGeometry(bytes: Uint8Array, warn: (message: string) => void): Geometry {
  return new GeometryReader(new Statements(bytes), warn).read();
}

class GeometryReader {
  readonly #geometry = new Geometry();
  readonly #state = { object: "", group: "", material: "" };
  readonly #batches = new Map<string, Batch>();
  #batch: Batch | undefined;
  readonly #smoothingGroups = new Map([["0", 0]]);
  #smoothing = 0;
  #primitives = 0;
  /** How many there are so far of each of `KINDS`. */
  readonly #counts = [0, 0, 0];
  /** An index may name a vertex further down, so the highest of each kind is checked at the end. */
  readonly #highest = KINDS.map(() => ({ index: 0, line: 0 }));
  readonly #corner = new Float64Array(3);
  readonly #warned = new Set<string>();

  constructor(
    private readonly file: Statements,
    private readonly warn: (message: string) => void,
  ) {}

  read(): Geometry {
    this.#geometry.starts.push(0);
    for (let keyword = this.file.next(); keyword !== undefined; keyword = this.file.next()) this.#statement(keyword);
    if (this.#primitives === 0) {
      const found = this.#warned.has("free-form") ? "only curves or NURBS" : `${this.#counts[0]} vertices`;
      throw new BunsenError(`it has no faces, lines or points (it has ${found}). Export it as a polygon mesh.`);
    }
    for (const kind of KINDS.keys()) this.#checkHighest(kind);
    return this.#geometry;
  }

  #statement(keyword: string): void {
    const { file } = this;
    const { uvs, normals, libraries } = this.#geometry;
    switch (keyword) {
      case "v":
        this.#position();
        break;
      case "vt":
        uvs.push(file.number());
        uvs.push(1 - (file.hasMore() ? file.number() : 0));
        this.#counts[1]++;
        break;
      case "vn":
        for (let axis = 0; axis < 3; axis++) normals.push(file.number());
        this.#counts[2]++;
        break;
      case "f":
      case "fo":
        this.#element("triangles", 3);
        break;
      case "l":
        this.#element("lines", 2);
        break;
      case "p":
        this.#element("points", 1);
        break;
      case "s": {
        const name = file.hasMore() ? file.word().replace(/^(off|0+)$/i, "0") : "0";
        this.#smoothing = this.#smoothingGroups.getOrInsert(name, this.#smoothingGroups.size);
        break;
      }
      case "o":
        this.#change({ object: file.rest(), group: "" });
        break;
      case "g":
        this.#change({ group: file.rest() });
        break;
      case "usemtl":
        this.#change({ material: file.rest() });
        break;
      case "mtllib":
        libraries.add(file.rest());
        break;
      default:
        if (FREE_FORM.has(keyword)) this.#warnOnce("free-form", "curves and NURBS surfaces are left out");
        else if (!HINTS.has(keyword)) this.#warnOnce("unknown", `the unknown statement ${quote(keyword)} is ignored`);
    }
  }

  /** After x, y and z comes nothing, a weight that only curves use, RGB, or RGBA. */
  #position(): void {
    const { file } = this;
    const { positions, colors } = this.#geometry;
    for (let axis = 0; axis < 3; axis++) positions.push(file.number());
    const index = this.#counts[0]++;
    if (!file.hasMore()) return;
    const extra: number[] = [];
    while (file.hasMore()) extra.push(file.number());
    if (extra.length === 1) return;
    if (extra.length === 2 || extra.length > 4) file.fail(`a vertex has ${3 + extra.length} numbers, not 3, 4, 6 or 7`);
    while (colors.length < 4 * index) colors.push(Number.NaN);
    for (let channel = 0; channel < 4; channel++) colors.push(channel < extra.length ? extra[channel] : Number.NaN);
  }

  #element(mode: MeshMode, least: number): void {
    const { file } = this;
    const { corners, starts, smoothing } = this.#geometry;
    const start = corners.length;
    while (file.hasMore()) {
      file.corner(this.#corner);
      for (let kind = 0; kind < 3; kind++) corners.push(this.#resolve(this.#corner[kind], kind));
    }
    const count = (corners.length - start) / 3;
    if (count < least) {
      if (file.cutOff) file.fail("the file is truncated");
      // Some exporters write loose edges as faces.
      this.#warnOnce("short", "faces and lines with too few corners are left out");
      corners.length = start;
      return;
    }
    if (mode === "triangles" && count > MAX_FACE_CORNERS) {
      file.fail(`a face has ${count} corners, and the limit is ${MAX_FACE_CORNERS}`);
    }
    this.#primitives += count - least + 1;
    if (this.#primitives > limits.modelTriangles) {
      file.fail(`the model passes the limit of ${limits.modelTriangles} triangles, lines and points`);
    }
    if (this.#batch?.mode !== mode) this.#batch = this.#findBatch(mode);
    this.#batch.elements.push(smoothing.length);
    smoothing.push(mode === "triangles" ? this.#smoothing : 0);
    starts.push(corners.length);
  }

  /** Indices count from 1, or back from the latest vertex. */
  #resolve(index: number, kind: number): number {
    // For a uv or a normal, some exporters write 0 to mean none.
    if (Number.isNaN(index) || (index === 0 && kind > 0)) return NONE;
    const [count, highest] = [this.#counts[kind], this.#highest[kind]];
    if (index === 0) this.file.fail("there is no position 0: they are numbered from 1");
    if (index < -count) this.file.fail(`the ${KINDS[kind]} ${index} is out of range: there are ${count} so far`);
    if (index > highest.index) {
      highest.index = index;
      highest.line = this.file.line;
    }
    return index < 0 ? count + index : index - 1;
  }

  #checkHighest(kind: number): void {
    const [count, { index, line }] = [this.#counts[kind], this.#highest[kind]];
    if (index <= count) return;
    if (count > 0 || kind === 0)
      this.file.fail(`the ${KINDS[kind]} ${index} is out of range: there are ${count}`, line);
    // Stripping all of one kind from a file leaves its shape intact.
    this.warn(`line ${line} names a ${KINDS[kind]}, and the file has none.`);
    const { corners } = this.#geometry;
    for (let at = kind; at < corners.length; at += 3) corners.values[at] = NONE;
  }

  #change(changes: Partial<Batch>): void {
    Object.assign(this.#state, changes);
    this.#batch = undefined;
  }

  #findBatch(mode: MeshMode): Batch {
    return this.#batches.getOrInsertComputed(JSON.stringify([this.#state, mode]), () => {
      const batch: Batch = { ...this.#state, mode, elements: [] };
      this.#geometry.batches.push(batch);
      return batch;
    });
  }

  #warnOnce(topic: string, message: string): void {
    if (!this.#warned.has(topic)) this.warn(`line ${this.file.line}: ${message}.`);
    this.#warned.add(topic);
  }
}
