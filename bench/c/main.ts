// Builds and runs a baseline: bun bench/c/main.ts moving-100k|draw-call|shader-reload [--warm-up N] [--frames N]
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mat4 } from "gl-matrix";
import { DEFINES } from "../../engine/render/meshes/mesh-pipelines.ts";
import { expandIncludes } from "../../engine/shader/expand-includes.ts";
import { SourceFiles } from "../../engine/shader/source-files.ts";
import { CUBE_SIDE, FRAME_SECONDS, LENS, SIZE, type Viewpoint } from "../scenes/placement.ts";
import { DRAWS, EMPTY_VERTEX_SHADER } from "../scenes/recording.ts";
import { spinningCubes } from "../scenes/scenes.ts";
import { createGameFolder, ENGINE_SHADERS, editedShader } from "../scenes/shader-edit.ts";
import { median } from "../statistics.ts";
import { chooseScene, print, readRequest } from "../subject.ts";

const BUILD_FOLDER = join(import.meta.dir, "../.cache");
const request = readRequest();

function runProgram(name: string, library: string, count: number, input: Uint8Array): object {
  const program = join(BUILD_FOLDER, name);
  mkdirSync(BUILD_FOLDER, { recursive: true });
  execFileSync("cc", ["-O3", "-march=native", "-o", program, join(import.meta.dir, `${name}.c`), `-l${library}`]);
  return JSON.parse(execFileSync(program, [count, request.warmUp, request.frames].map(String), { input }).toString());
}

/** Four numbers for each side of the view, whose normals point inwards. */
function planesOf({ eye, target }: Viewpoint): number[] {
  const clip = mat4.perspective(
    mat4.create(),
    (LENS.fov * Math.PI) / 180,
    SIZE.width / SIZE.height,
    LENS.near,
    LENS.far,
  );
  mat4.multiply(clip, clip, mat4.lookAt(mat4.create(), eye, target, [0, 1, 0]));
  return [0, 1, 2].flatMap((axis) =>
    [1, -1].flatMap((sign) => {
      const plane = [0, 4, 8, 12].map((column) => clip[column + 3] + sign * clip[column + axis]);
      return plane.map((part) => part / Math.hypot(...plane.slice(0, 3)));
    }),
  );
}

function moving(): object {
  const { count, positions, speeds, view } = spinningCubes(100_000);
  const radius = (CUBE_SIDE * Math.sqrt(3)) / 2;
  const input = Float32Array.from([FRAME_SECONDS, radius, ...planesOf(view), ...positions, ...speeds]);
  return runProgram("moving", "m", count, new Uint8Array(input.buffer));
}

function drawCall(): object {
  const code = execFileSync("glslc", ["-fshader-stage=vert", "-o", "-", "-"], { input: EMPTY_VERTEX_SHADER });
  return runProgram("draw-call", "vulkan", DRAWS, code);
}

function shaderReload(): object {
  using game = createGameFolder();
  const flags = ["--target-env=vulkan1.1", "-o", join(game.root, "mesh.spv")];
  const times = Array.from({ length: request.warmUp + request.frames }, (_, edit) => {
    // glslc lacks `#pragma once`, so it gets the text that the engine's compiler gets, with the includes already read.
    const source = { name: "mesh.frag", glsl: editedShader(edit) };
    writeFileSync(game.shader, expandIncludes(source, new SourceFiles([ENGINE_SHADERS]), DEFINES).glsl);
    const start = performance.now();
    execFileSync("glslc", [...flags, game.shader]);
    return performance.now() - start;
  });
  return { ms: median(times.slice(request.warmUp)) };
}

print(chooseScene({ "moving-100k": moving, "draw-call": drawCall, "shader-reload": shaderReload }, request.scene)());
