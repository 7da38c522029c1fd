import { expect } from "bun:test";
import { join } from "node:path";
import { loadObj } from "../../engine/assets/obj/load.ts";
import { folderWith } from "../support/files.ts";

export const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

/** Loads `source` as model.obj, beside `files`. `mesh` and `material` are those of the first part. */
export async function load(source, files?) {
  const folder = files ? folderWith(files) : join(process.env.BUNSEN_TEST_FOLDER, "nowhere");
  const warnings = [];
  const warn = (...sentences) => warnings.push(sentences.join(" "));
  const context = { path: join(folder, "model.obj"), warn, miss: warn };
  const { nodes } = await loadObj(Buffer.from(source), context);
  const parts = nodes.flatMap((node) => node.parts);
  return { nodes, parts, ...parts[0], warnings, folder };
}

/** An attribute's value at each index of a mesh. */
export function atCorners(mesh, attribute = "positions") {
  const size = mesh[attribute].length / (mesh.positions.length / 3);
  return Array.from(mesh.indices, (index) => [...mesh[attribute].subarray(index * size, (index + 1) * size)]);
}

export const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 4)));
