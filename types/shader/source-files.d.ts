// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/**
 * A file name to search for in the folders, an absolute path, or inline code with a name such as "triangle.vert".
 * The extension gives the stage: .vert, .frag, .comp, .geom, .tesc or .tese.
 */
export type ShaderSource = string | {
    name: string;
    glsl: string;
};
