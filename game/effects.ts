// What the player sees, hears and feels when something happens. None of it changes the outcome of a match.
import {
  Audio,
  defineResource,
  defineSystem,
  type EffectHandle,
  Input,
  type ParticleEffectInput,
  Particles,
  type Sound,
  type SystemContext,
  type Vec2,
  type Vec3,
} from "bunsen";
import { Options } from "./options.ts";
import { shakeCamera } from "./shake.ts";

const SOUNDS = ["shot", "kill", "knock", "blast", "hurt", "dash", "click", "gift", "horn", "won", "lost"] as const;
/** The camera listens, from high above, so nothing in the arena should count as far away. */
const EARSHOT_METRES = 30;
const MUSIC = { volume: 0.7, fade: 1.5 };

const FADING = [
  [1, 1, 1],
  [1, 1, 1],
  [0.6, 0.2, 0.2, 0],
];

/** They are white, and each effect tints them. */
const SPRAYS = {
  sparks: {
    lifetime: [0.2, 0.5],
    speed: [3, 9],
    spread: 80,
    gravity: [0, -16, 0],
    size: [0.2, 0.06],
    color: FADING,
    softness: 0.5,
    stretch: 0.035,
  },
  motes: { lifetime: [0.3, 0.8], speed: [0.3, 2], radius: 0.5, gravity: [0, 2, 0], size: [0.36, 0], color: FADING },
  embers: {
    lifetime: [1.5, 3.5],
    speed: [0.8, 2.6],
    spread: 70,
    radius: 0.6,
    gravity: [0.5, 0.5, 0],
    drag: 0.5,
    size: [0.26, 0.16, 0],
    color: FADING,
  },
} satisfies Record<string, ParticleEffectInput>;

export interface Effect {
  burst?: { spray: keyof typeof SPRAYS; count: number; tint: Vec3; scale?: number; height?: number };
  sound?: (typeof SOUNDS)[number];
  volume?: number;
  /** From 0 to 1. A strong one rumbles the gamepad too. */
  shake?: number;
}

const RUMBLE_FROM = 0.5;
const BURST_HEIGHT = 0.7;
export const FIRE: Vec3 = [5, 2.2, 0.5];
const sparks = (count: number, tint: Vec3, scale = 1): Effect["burst"] => ({ spray: "sparks", count, tint, scale });

export const VOLLEY: Effect = { burst: { spray: "motes", count: 1, tint: FIRE }, sound: "shot", volume: 0.35 };
export const SPARKS: Effect = { burst: sparks(2, FIRE) };
export const KNOCK: Effect = { burst: sparks(5, [1.6, 0.9, 0.4]), sound: "knock", volume: 0.6 };
export const GNAW: Effect = { burst: sparks(2, [4, 0.6, 0.3]), sound: "knock", volume: 0.3, shake: 0.15 };
export const WOUND: Effect = { burst: sparks(24, [5, 0.3, 0.2]), sound: "hurt", shake: 0.7 };
export const DASH: Effect = { sound: "dash" };
export const TRAIL: Effect = { burst: { spray: "motes", count: 7, tint: FIRE, scale: 1.3 } };
export const GIFT: Effect = { burst: { spray: "motes", count: 24, tint: [2, 4, 1.2], scale: 1.6 }, sound: "gift" };
export const BLAST: Effect = { burst: sparks(60, FIRE, 1.7), sound: "blast", volume: 0.7, shake: 0.6 };
export const HORN: Effect = { sound: "horn" };
export const CLICK: Effect = { sound: "click" };
export const TRIUMPH: Effect = {
  burst: { spray: "embers", count: 260, tint: FIRE, scale: 2.2, height: 3 },
  sound: "won",
  shake: 0.6,
};
export const RUIN: Effect = { burst: sparks(160, [5, 0.8, 0.3], 1.8), sound: "lost", shake: 1 };
export const DEATHS = {
  mite: { burst: sparks(3, [0.4, 2, 3.5], 0.8), sound: "kill", volume: 0.2 },
  crawler: { burst: sparks(10, [0.4, 2.4, 4]), sound: "kill", volume: 0.5, shake: 0.1 },
  stalker: { burst: sparks(12, [4, 0.3, 1.6]), sound: "kill", volume: 0.6, shake: 0.15 },
  brute: { burst: sparks(50, [0.5, 4, 1.6], 1.6), sound: "blast", volume: 0.5, shake: 0.55 },
} satisfies Record<string, Effect>;

interface Media {
  sprays: Record<keyof typeof SPRAYS, EffectHandle>;
  sounds: Record<(typeof SOUNDS)[number], Sound>;
}

export const Media = defineResource<Media>("Media");

export const loadEffects = defineSystem("loadEffects", "startup", async ({ world }) => {
  const [audio, particles] = [world.resource(Audio), world.resource(Particles)];
  const sprays = Object.entries(SPRAYS).map(([name, spray]) => [name, particles.addEffect(spray)]);
  const sounds = await Promise.all(SOUNDS.map(async (name) => [name, await audio.loadSound(`sounds/${name}.wav`)]));
  world.provide(Media, { sprays: Object.fromEntries(sprays), sounds: Object.fromEntries(sounds) });
  audio.playMusic(await audio.loadMusic("sounds/music.wav"), MUSIC);
});

export function show({ world }: SystemContext, { burst, sound, volume, shake }: Effect, [x, z]: Vec2 = [0, 0]): void {
  const { sprays, sounds } = world.resource(Media);
  if (burst) {
    const { spray, height = BURST_HEIGHT, ...options } = burst;
    world.resource(Particles).burst(sprays[spray], [x, height, z], options);
  }
  if (sound) world.resource(Audio).play(sounds[sound], { volume, position: [x, 0, z], near: EARSHOT_METRES });
  if (!shake) return;
  shakeCamera(world, shake);
  if (shake >= RUMBLE_FROM && Options.get(world).shake) world.resource(Input).rumble();
}
