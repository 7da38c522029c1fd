import type { Pose, Rig } from "./examples/rig.ts";

const { sin, cos, abs } = Math;

const pose = (lift: number, turns: Pose["turns"]): Pose => ({ lift, turns, weights: [] });

export const heroClips: Rig["clips"] = {
  Idle: {
    seconds: 2.4,
    pose: (phase) =>
      pose(0.02 * sin(phase), {
        Head: [3 * sin(phase), 14 * cos(phase), 0],
        Hat: [-22, 0, 12 * sin(phase)],
        Cape: [6 + 6 * sin(2 * phase), 0, 0],
        Arms: [3 * cos(phase), 0, 0],
      }),
  },
  Run: {
    seconds: 0.46,
    pose: (phase) =>
      pose(0.14 * abs(sin(phase)), {
        Hips: [8, 14 * cos(phase), 4 * cos(phase)],
        Chest: [0, -14 * cos(phase), 0],
        Hat: [-45 + 16 * sin(2 * phase), 0, 0],
        Cape: [42 + 14 * cos(2 * phase), 0, 8 * sin(phase)],
        Arms: [-8, 0, 0],
        LeftLeg: [-55 * cos(phase), 0, 0],
        RightLeg: [55 * cos(phase), 0, 0],
      }),
  },
  Dash: {
    seconds: 0.2,
    pose: (phase) =>
      pose(0.15, {
        Hips: [42, 0, 0],
        Hat: [-70, 0, 0],
        Cape: [45 + 10 * sin(phase), 0, 0],
        Arms: [-42, 0, 0],
        LeftLeg: [40, 0, 0],
        RightLeg: [15, 0, 0],
      }),
  },
  Cheer: {
    seconds: 0.7,
    pose: (phase) => {
      const height = abs(sin(phase / 2));
      return pose(0.6 * height, {
        Head: [-18 * height, 0, 0],
        Hat: [-20 + 25 * cos(phase), 0, 0],
        Cape: [30 * height, 0, 0],
        Arms: [-60 - 25 * height, 0, 0],
        LeftLeg: [0, 0, 28 * height],
        RightLeg: [0, 0, -28 * height],
      });
    },
  },
  Fall: {
    seconds: 0.6,
    pose: (phase) => {
      const fallen = (phase / (2 * Math.PI)) ** 2;
      return pose(-0.2 * fallen, {
        Hips: [-85 * fallen, 0, 0],
        Arms: [70 * fallen, 0, 50 * fallen],
        LeftLeg: [-25 * fallen, 0, 20 * fallen],
      });
    },
  },
};
