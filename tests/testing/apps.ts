import { expect, spyOn } from "bun:test";
import { BunsenError, createApp, defaults, defineSystem, Input, uiPlugin } from "bunsen";
import { consoleLog } from "../../engine/base/log.ts";

const bind = defineSystem("bind", "startup", ({ world }) => world.resource(Input).bind({ jump: ["Space"] }));

export const appWith = ({ systems = [], plugins = [], ...options } = {}) =>
  createApp({
    maxEntities: 1000,
    ...options,
    plugins: [defaults(), uiPlugin(), ...plugins],
    systems: [bind, ...systems],
  });

/** An app whose one system also gets the plugin host. */
export const appThat = (stage, run, options) =>
  appWith({
    plugins: [
      { name: "test", build: (host) => host.addSystems(defineSystem("test", stage, (context) => run(context, host))) },
    ],
    ...options,
  });

/** Ends a game that must fail its test, and gives the message, which must also be printed. */
export function failureAtEndOf(game) {
  using print = spyOn(consoleLog, "error").mockImplementation(() => {});
  expect(() => game[Symbol.dispose]()).toThrow(BunsenError);
  return print.mock.calls[0][0];
}
