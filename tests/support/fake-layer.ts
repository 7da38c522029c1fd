// Fakes are layers between the engine and the real driver. Pass one, or a `stack`, as `vulkan: { intercept }`.
import type { Intercept } from "../../engine/vulkan/index.ts";

/** A layer from handlers by C name. Each gets the next layer's function and then the call's parameters. */
export function layer(handlers): Intercept {
  return (command, next) => {
    const handler = handlers[command];
    if (!handler) return next;
    return function (...parameters) {
      return handler.call(this, next.bind(this), ...parameters);
    };
  };
}

/** Layers as one. The first is nearest the engine. */
export function stack(...layers): Intercept {
  return (command, next) => layers.reduceRight((below, above) => above(command, below), next);
}

/** A layer that notes each call. `take(pattern)` returns the matching ones, and forgets all. */
export function spy() {
  const calls = [];
  const intercept: Intercept = (command, next) =>
    function (...parameters) {
      calls.push({ command, parameters });
      return next.apply(this, parameters);
    };
  const take = (pattern = /./) => calls.splice(0).filter(({ command }) => pattern.test(command));
  return Object.assign(intercept, { take });
}

/** Stands where real hardware would corrupt memory, hang or crash. Not a BunsenError, so nothing swallows it. */
export function demand(condition: unknown, rule: string): void {
  if (!condition) throw new Error(`Broken rule: ${rule}.`);
}
