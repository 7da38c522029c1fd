// What the draw-call row records, in both languages.

export const DRAWS = 2000;

export const EMPTY_VERTEX_SHADER = "#version 450\nvoid main() { gl_Position = vec4(0.0); }\n";
