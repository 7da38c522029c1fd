import { Display } from "bunsen";
import { findPixels } from "../support/pixels.ts";

export const LIVE = ["--live", "on"];

/** Runs a frame in which the window reports these events, and gives those that were left for the game. */
export async function send(app, ...events) {
  const display = app.world.resource(Display);
  display.events = events;
  await app.step();
  const left = display.events;
  display.events = [];
  return left;
}

export const tap = (button) => [true, false].map((down) => ({ type: "button", button, down }));

export const pointAt = (x, y) => ({ type: "pointer", x, y, deltaX: 0, deltaY: 0 });

/** The share of a picture that has the banner's colour, #3d0f16. */
export const bannerShare = (picture) =>
  findPixels(picture, (r, g, b) => Math.abs(r - 0x3d) + Math.abs(g - 0x0f) + Math.abs(b - 0x16) <= 3).share;
