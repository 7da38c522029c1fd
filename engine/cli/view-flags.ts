import { defineFlag, flagValues, srgb, type Vec3 } from "../index.ts";
import { TONEMAPS } from "../scene/environment.ts";

function parsePoint(text: string): Vec3 {
  const point = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (point.length === 3 && point.every((value) => Number.isFinite(Math.fround(value)))) return point as Vec3;
  throw new Error("three numbers such as 0,1.5,-2");
}

function parseColor(text: string): Vec3 {
  if (/^#?[\da-f]{6}$/i.test(text)) return srgb(Number.parseInt(text.slice(-6), 16));
  throw new Error("a colour such as 20242c");
}

const { integer, number, oneOf, path } = flagValues;

export const FLAGS = {
  file: defineFlag("file", { positional: true, value: "FILE", help: "a .gltf, .glb or .obj model", parse: path() }),
  eye: defineFlag("eye", {
    value: "X,Y,Z",
    help: "where the camera is; by default it frames the model",
    parse: parsePoint,
  }),
  target: defineFlag("target", { value: "X,Y,Z", help: "what the camera looks at", parse: parsePoint }),
  fov: defineFlag("fov", { value: "DEGREES", help: "the vertical field of view", parse: number(0.01, 179) }),
  animation: defineFlag("animation", {
    value: "INDEX",
    help: "which one to play, counting from 0",
    parse: integer(0, 1e6),
  }),
  time: defineFlag("time", { value: "SECONDS", help: "hold the pose at this time", parse: number(0, 1e9) }),
  env: defineFlag("env", { value: "FILE.hdr", help: "the sky that lights the model", parse: path() }),
  background: defineFlag("background", { value: "RRGGBB", help: "the colour behind the model", parse: parseColor }),
  tonemap: defineFlag("tonemap", { value: TONEMAPS.join("|"), help: "by default neutral", parse: oneOf(...TONEMAPS) }),
};
