import type { Vec3 } from "bunsen";
import { mix, smoothstep } from "./curves.ts";

const SUN = { longitude: -1.15, latitude: 0.13, radius: 0.022 };
/** From the farthest to the nearest: height in radians, and colour. */
const RANGES: [number, Vec3][] = [
  [0.085, [0.3, 0.13, 0.2]],
  [0.045, [0.11, 0.06, 0.13]],
];

/** A low sun over mountains, and a still lake that mirrors them. */
export function sunset(longitude: number, latitude: number): Vec3 {
  if (latitude >= 0) return skyAt(longitude, latitude);
  return mix([0.015, 0.025, 0.06], skyAt(longitude, -latitude), 0.7 * smoothstep(-0.45, 0.1, latitude));
}

function skyAt(longitude: number, latitude: number): Vec3 {
  const fromSun = Math.hypot(longitude - SUN.longitude, latitude - SUN.latitude);
  const horizon = mix([0.9, 0.42, 0.4], [1.7, 0.62, 0.14], smoothstep(1.5, 0, fromSun));
  let color = mix(horizon, [0.3, 0.24, 0.5], smoothstep(-0.05, 0.4, latitude));
  color = mix(color, [0.05, 0.12, 0.38], smoothstep(0.15, 0.9, latitude));

  const streaks = Math.sin(
    latitude * 42 + 2 * Math.sin(longitude * 3) + 0.7 * Math.sin(longitude * 11 + latitude * 20),
  );
  const banks =
    Math.sin(longitude * 5 + latitude * 13) * smoothstep(0.12, 0.2, latitude) * smoothstep(0.6, 0.3, latitude);
  color = mix(color, [1.4, 0.6, 0.42], 0.7 * smoothstep(0.9, 2.1, streaks + banks));

  color = mix(color, [3, 1.5, 0.45], smoothstep(0.3, 0, fromSun) ** 4);
  color = mix(color, [60, 34, 12], smoothstep(SUN.radius * 1.5, SUN.radius * 0.5, fromSun) ** 4);
  for (const [index, [height, rock]] of RANGES.entries()) {
    const peaks = [4, 9, 23, 47].reduce(
      (sum, waves) => sum + Math.abs(Math.sin(longitude * waves + 2 * index + waves)) / waves,
      0,
    );
    const skyline = height * (1.45 - 2.2 * peaks);
    color = mix(color, rock, smoothstep(skyline + 0.006, skyline - 0.006, latitude));
  }
  return color;
}
