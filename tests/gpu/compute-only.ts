// Run as a child process: prints the first squares, as the GPU works them out.
import { compute, openGpu } from "../support/gpu.ts";

using gpu = await openGpu({ shaderCompiler: "auto" });
using Squares = gpu.createBuffer({ size: 16 });
using pipeline = await gpu.createComputePipeline({
  compute: compute(`
    layout(binding = 0) buffer Squares { uint squares[]; };
    void main() { squares[gl_WorkGroupID.x] = gl_WorkGroupID.x * gl_WorkGroupID.x; }`),
});
gpu.computePass({ writes: [Squares] }, (pass) => pass.use(pipeline).bind({ Squares }).dispatch(4));
console.log(new Uint32Array(Squares.read()).join());
