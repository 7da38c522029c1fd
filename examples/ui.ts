// A HUD and a menu, for the mouse, the keyboard or a gamepad. Escape closes and opens the menu.
import {
  bar,
  button,
  column,
  createApp,
  defaults,
  defineSystem,
  Environment,
  Input,
  label,
  panel,
  row,
  slider,
  srgb,
  toggle,
  Ui,
  type UiElement,
  uiPlugin,
} from "bunsen";
import { addCamera, addDaylight } from "./shared/stage.ts";
import { addVillage } from "./shared/village.ts";

const state = { menu: true, trade: "Miller", clock: true };

const setup = defineSystem("setup", "startup", ({ world }) => {
  addVillage(world);
  addDaylight(world, [-3, 3, 3], 60);
  addCamera(world, [-1.5, 9, 23], [-1.5, 2.6, 0]);
});

function card(trade: string, about: string): UiElement {
  const content = [label(trade, { size: 26 }), label(about, { size: 16, color: srgb(0xb4b9d0) })];
  return button(content, () => (state.trade = trade), { width: 180, padding: 16, justify: "start" });
}

const describe = defineSystem("describe", "update", ({ world, time }) => {
  const [ui, environment] = [world.resource(Ui), world.resource(Environment)];
  const close = (): boolean => (state.menu = false);
  if (world.resource(Input).wasPressed("Escape")) state.menu = true;

  ui.show(
    column({ anchor: "topLeft", margin: 24, gap: 4 }, [
      label(state.trade, { size: 28, outline: true }),
      bar(0.7 + 0.3 * Math.sin(time.elapsed), { color: srgb(0x6fdc8c) }),
    ]),
    state.clock && label(time.elapsed.toFixed(2), { anchor: "topRight", margin: 24, size: 28, outline: true }),
    state.menu &&
      panel({ anchor: "center", width: 620, onBack: close }, [
        label("Choose a trade", { size: 40, align: "center" }),
        row({ gap: 12, align: "stretch" }, [
          card("Miller", "Turns wind into flour, and flour into coin."),
          card("Mason", "Builds walls that outlast their owners."),
          card("Keeper", "Tends the light."),
        ]),
        slider({
          label: "Brightness",
          value: environment.exposure,
          max: 2,
          format: (value) => `${Math.round(value * 100)}%`,
          onChange: (value) => (environment.exposure = value),
        }),
        toggle({ label: "Show the clock", value: state.clock, onChange: (value) => (state.clock = value) }),
        row({ gap: 12 }, [button("Continue", close, { grow: 1, disabled: true }), button("Begin", close, { grow: 1 })]),
      ]),
  );
});

await createApp({ title: "UI", plugins: [defaults(), uiPlugin()], systems: [setup, describe] }).run();
