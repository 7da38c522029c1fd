import type { Rig } from "./rig.ts";

const { sin, cos, abs, max } = Math;

/** The weights are those of Blink, Grin and Gasp. */
export const sproutClips: Rig["clips"] = {
  Idle: {
    seconds: 3,
    pose: (phase) => ({
      lift: 0,
      turns: {
        Head: [2 * sin(2 * phase), 16 * sin(phase), 6 * cos(phase)],
        Stem: [0, 0, 14 * sin(phase)],
        LeftArm: [0, 0, 24 + 3 * sin(2 * phase)],
        RightArm: [0, 0, -24 - 3 * sin(2 * phase)],
      },
      weights: [max(-cos(phase), 0) ** 60, 0.3, 0],
    }),
  },
  Run: {
    seconds: 0.7,
    pose: (phase) => ({
      lift: 0.1 * abs(cos(phase)) - 0.02,
      turns: {
        Hips: [8, 8 * cos(phase), 0],
        Head: [8, -16 * cos(phase), 0],
        Stem: [-25 + 15 * sin(2 * phase), 0, 0],
        LeftArm: [55 * cos(phase), 0, 30],
        RightArm: [-55 * cos(phase), 0, -30],
        LeftElbow: [-65, 0, 0],
        RightElbow: [-65, 0, 0],
        LeftLeg: [-15 - 50 * cos(phase), 0, 0],
        RightLeg: [-15 + 50 * cos(phase), 0, 0],
        LeftKnee: [40 - 35 * sin(phase + 0.8), 0, 0],
        RightKnee: [40 + 35 * sin(phase + 0.8), 0, 0],
      },
      weights: [0, 0, 0.7 + 0.3 * cos(2 * phase)],
    }),
  },
  Wave: {
    seconds: 0.9,
    pose: (phase) => ({
      lift: 0,
      turns: {
        Head: [0, 0, -10 - 3 * sin(phase)],
        Stem: [0, 0, 16 * cos(phase)],
        LeftArm: [0, 0, 35],
        LeftElbow: [-20, 0, -25],
        RightArm: [0, 0, -112 - 8 * sin(phase)],
        RightElbow: [0, 0, -35 - 28 * sin(phase)],
      },
      weights: [0, 1, 0],
    }),
  },
  Cheer: {
    seconds: 0.8,
    pose: (phase) => {
      const height = abs(cos(phase / 2));
      return {
        lift: 0.4 * height,
        turns: {
          Head: [10 - 20 * height, 0, 0],
          Stem: [25 * sin(phase), 0, 0],
          LeftArm: [0, 0, 60 + 65 * height],
          RightArm: [0, 0, -60 - 65 * height],
          LeftElbow: [0, 0, 25 * height],
          RightElbow: [0, 0, -25 * height],
          LeftLeg: [-20 * height, 0, 28 * height],
          RightLeg: [-20 * height, 0, -28 * height],
          LeftKnee: [55 * height, 0, 0],
          RightKnee: [55 * height, 0, 0],
        },
        weights: [height ** 2, 1, 0.3 * height],
      };
    },
  },
};
