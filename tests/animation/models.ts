// Models made in memory, as a loader would give them.
export const node = (name, fields = {}) => ({
  name,
  parent: -1,
  position: [0, 0, 0],
  rotation: [0, 0, 0, 1],
  scale: [1, 1, 1],
  parts: [],
  ...fields,
});

export const channel = (node, path, times, values, interpolation = "linear") => ({
  node,
  path,
  interpolation,
  times: Float32Array.from(times),
  values: Float32Array.from(values.flat(2)),
});

export const clip = (name, ...channels) => ({
  name,
  duration: Math.max(...channels.map(({ times }) => times.at(-1))),
  channels,
});

export const model = (nodes, fields = {}) => ({ path: "test.glb", nodes, skins: [], animations: [], ...fields });

export const aboutZ = (degrees) => [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];
