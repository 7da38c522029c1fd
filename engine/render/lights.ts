import { mat4, vec3 } from "gl-matrix";
import type { SystemContext } from "../ecs/system.ts";
import type { UniformValue } from "../gpu/index.ts";
import { DirectionalLight, PointLight } from "../scene/components.ts";
import { Environment } from "../scene/environment.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { sphereInView, type View } from "./view.ts";

/** The sizes of the arrays in `include/lighting.glsl`, which gets them as defines. */
export const LIGHT_LIMITS = { MAX_DIRECTIONAL_LIGHTS: 4, MAX_POINT_LIGHTS: 32 } as const;

/** The `Lights` block of `include/lighting.glsl`. */
export function gatherLights(
  { world, time }: SystemContext,
  view: View,
  maxPointLights: number,
): Record<string, UniformValue> {
  const graph = world.resource(SceneGraph);
  const matrix = mat4.create();
  const directional = world
    .query(DirectionalLight)
    .slice(0, LIGHT_LIMITS.MAX_DIRECTIONAL_LIGHTS)
    .map((entity) => {
      const { color, intensity } = world.get(entity, DirectionalLight);
      graph.worldMatrix(matrix, entity, time.blend);
      const toLight = vec3.normalize([0, 0, 0], [matrix[8], matrix[9], matrix[10]]);
      return { toLight, radiance: vec3.scale(color, color, intensity) };
    });

  // How far the lit region is from the camera: negative from inside it, so that a large light wins over a small one.
  const remoteness = ({ position, range }: { position: vec3; range: number }): number =>
    vec3.distance(position, view.eye) - range;
  const point = world
    .query(PointLight)
    .map((entity) => {
      const { color, intensity, range } = world.get(entity, PointLight);
      const position = mat4.getTranslation([0, 0, 0], graph.worldMatrix(matrix, entity, time.blend));
      return { position, range: intensity > 0 ? range : 0, radiance: vec3.scale(color, color, intensity) };
    })
    .filter(({ position, range }) => range > 0 && sphereInView(view, position, range))
    .sort((a, b) => remoteness(a) - remoteness(b))
    .slice(0, maxPointLights);

  const { skyLight, groundLight } = world.resource(Environment);
  return { skyLight, groundLight, directional, directionalCount: directional.length, point, pointCount: point.length };
}
