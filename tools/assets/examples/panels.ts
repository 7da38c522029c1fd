// Tiling maps of riveted plates, with a glowing port in every other one.
import type { RgbaImage, Vec3 } from "bunsen";
import { vec3 } from "gl-matrix";
import { mix, smoothstep } from "./curves.ts";

const PIXELS = 512;
const PLATE_PIXELS = PIXELS / 2;

/** Heights are in plate widths. The rest go from 0 to 1. */
function plateAt(column: number, row: number) {
  const [x, y] = [column, row].map((pixel) => Math.abs(((pixel + PIXELS + 0.5) % PLATE_PIXELS) / PLATE_PIXELS - 0.5));
  const hasPort = (Math.floor(column / PLATE_PIXELS) + Math.floor(row / PLATE_PIXELS)) % 2 === 0;
  const inset = Math.min(0.5 - Math.max(x, y), (0.9 - x - y) * Math.SQRT1_2);
  const radius = Math.hypot(x, y);
  const fromSlot = Math.hypot(Math.max(x - 0.18, 0), Math.min(y, Math.abs(y - 0.14)));
  const fromRivet = Math.hypot(x - 0.33, y - 0.33);

  const plate = smoothstep(0.005, 0.06, inset);
  const hollow = hasPort
    ? smoothstep(0.27, 0.21, radius) * smoothstep(0.08, 0.14, radius)
    : smoothstep(0.055, 0.015, fromSlot);
  const rivet = smoothstep(0.05, 0, fromRivet);
  return {
    hasPort,
    height: 0.04 * plate - 0.03 * hollow + 0.025 * rivet,
    bare: Math.max(
      smoothstep(0.05, 0.04, fromRivet),
      smoothstep(0.055, 0.045, inset),
      smoothstep(0.03, 0.08, hollow),
      hasPort && radius < 0.2 ? 1 : 0,
    ),
    open: (0.1 + 0.9 * smoothstep(0, 0.07, inset)) * (1 - 0.9 * hollow),
    glow: hasPort ? smoothstep(0.03, 0.015, Math.abs(radius - 0.175)) : 0,
  };
}

function paint(colorAt: (column: number, row: number) => Vec3): RgbaImage {
  const pixels = new Uint8Array(PIXELS * PIXELS * 4).fill(255);
  for (let index = 0; index < PIXELS * PIXELS; index++)
    pixels.set(colorAt(index % PIXELS, Math.floor(index / PIXELS)).map(Math.round), index * 4);
  return { width: PIXELS, height: PIXELS, pixels };
}

/** `surface` holds occlusion, roughness and metalness in red, green and blue, as glTF packs them. */
export function paintPanels(): Record<"color" | "normal" | "surface" | "emissive", RgbaImage> {
  return {
    color: paint((column, row) => {
      const { hasPort, bare } = plateAt(column, row);
      return mix(hasPort ? [226, 226, 220] : [236, 112, 32], [150, 156, 168], bare);
    }),
    normal: paint((column, row) => {
      const rise = (across: number, down: number): number =>
        plateAt(column + across, row + down).height - plateAt(column - across, row - down).height;
      // Green points up the image, and rows run down it.
      const normal = vec3.normalize([0, 0, 0], [-rise(1, 0), rise(0, 1), 2 / PLATE_PIXELS]) as Vec3;
      return normal.map((value) => 127.5 + 127.5 * value) as Vec3;
    }),
    surface: paint((column, row) => {
      const { open, bare } = plateAt(column, row);
      return [255 * open, 110 - 30 * bare, 255 * bare];
    }),
    emissive: paint((column, row) => mix([0, 0, 0], [40, 200, 255], plateAt(column, row).glow)),
  };
}
