// fixtures/version-1.replay was recorded from this game, so its rules must never change.
import {
  createApp,
  Display,
  defaults,
  defineComponent,
  defineFlag,
  defineSettings,
  defineSystem,
  f64,
  flagValues,
  Input,
  storagePlugin,
} from "bunsen";
import { recordingLog } from "../support/log.ts";

export const Walker = defineComponent("Walker", { x: f64(), luck: f64(), width: f64() });
export const Keys = defineSettings("keys", { walk: "KeyD" });
const STRIDE = defineFlag("stride", { value: "N", help: "metres a tick", parse: flagValues.integer(1, 9) });

export function tinyGame({ title = "Tiny", systems = [], plugins = [], folder } = {}) {
  const rules = {
    name: "rules",
    flags: [STRIDE],
    build({ addSystems, settings }) {
      const walk = ({ world, random }) => {
        const walker = world.single(Walker);
        const stride = world.resource(Input).isDown(Keys.get(world).walk) ? (settings.flag(STRIDE) ?? 1) : 0;
        const { width } = world.resource(Display).size;
        world.set(walker, Walker, { x: world.get(walker, Walker).x + stride, luck: random.next(), width });
      };
      addSystems(
        defineSystem("spawn", "startup", ({ world }) => void world.spawn(Walker)),
        defineSystem("walk", "fixedUpdate", walk),
      );
    },
  };
  const log = recordingLog();
  const all = [defaults({ render: false }), storagePlugin({ folder }), rules, plugins];
  return Object.assign(createApp({ title, log, maxEntities: 100, plugins: all, systems }), { log });
}
