/** The sizes past which a file is refused. Each is checked before the memory is allocated. */
export const limits = {
  fileBytes: 2 ** 30,
  imageSide: 16384,
  imagePixels: 2 ** 27,
  /** Over all the images that one model uses. */
  modelPixels: 2 ** 30,
  /** Over all the meshes of one model. A line or a point counts as one. A mesh that several nodes use counts once. */
  modelTriangles: 2 ** 24,
  /** Components, over all the accessors of one glTF file. */
  accessorValues: 2 ** 28,
  /** Vertices times morph targets, over all the meshes of one model. */
  morphedVertices: 2 ** 26,
  /** Over all the nodes of one model. */
  instances: 2 ** 20,
  nodeDepth: 250,
  /** In one skin. */
  joints: 2 ** 16,
} as const;
