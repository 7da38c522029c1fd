import { createEncoderModule } from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { gltfFile, TRIANGLE } from "./gltf-fixtures.ts";

await MeshoptEncoder.ready;
const draco = await createEncoderModule();

/** A triangle whose positions are only in Draco data. `change` may damage that. */
export function dracoFile(change = (bytes) => bytes) {
  const [mesh, builder, output] = [new draco.Mesh(), new draco.MeshBuilder(), new draco.DracoInt8Array()];
  builder.AddFacesToMesh(mesh, 1, new Uint32Array([0, 1, 2]));
  const POSITION = builder.AddFloatAttribute(mesh, draco.POSITION, 3, 3, new Float32Array(TRIANGLE));
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, output);
  const bytes = new Int8Array(length).map((_, at) => output.GetValue(at));

  const file = gltfFile();
  file.json.accessors[0].bufferView = undefined;
  file.json.extensionsRequired = ["KHR_draco_mesh_compression"];
  const packing = { bufferView: file.view(change(bytes)), attributes: { POSITION } };
  file.primitive.extensions = { KHR_draco_mesh_compression: packing };
  return file;
}

/** A triangle whose positions are only in meshopt data, with a fallback buffer that does not exist. */
export function meshoptFile(extension, change = (bytes) => bytes, fields = {}) {
  const filtered = MeshoptEncoder.encodeFilterExp(new Float32Array(TRIANGLE), 3, 12, 15);
  const bytes = MeshoptEncoder.encodeGltfBuffer(filtered, 3, 12, "ATTRIBUTES", extension.startsWith("KHR") ? 1 : 0);

  const file = gltfFile();
  const place = file.json.bufferViews[file.view(change(bytes))];
  const packing = { ...place, byteStride: 12, count: 3, mode: "ATTRIBUTES", filter: "EXPONENTIAL", ...fields };
  file.json.buffers.push({ byteLength: 36, uri: "fallback.bin" });
  file.json.bufferViews[0] = { buffer: 1, byteLength: 36, extensions: { [extension]: packing } };
  file.json.extensionsRequired = [extension];
  return file;
}
