// The pause menu, the settings and the controls.
import {
  button,
  Display,
  defineResource,
  Input,
  label,
  panel,
  row,
  type SystemContext,
  slider,
  toggle,
  type UiChildren,
  type UiElement,
  type World,
} from "bunsen";
import { rebind, resetBindings } from "../controls.ts";
import { Menu, Phase } from "../match.ts";
import { Options } from "../options.ts";
import { controlHints } from "./hud.ts";
import { GOLD, heading } from "./style.ts";

const REBINDABLE = {
  moveUp: "Move up",
  moveLeft: "Move left",
  moveDown: "Move down",
  moveRight: "Move right",
  fire: "Fire",
  dash: "Dash",
};

/** The action that waits for its new button. */
const Rebinding = defineResource<{ action?: string }>("Rebinding", () => ({}));

function menu(world: World, name: string, width: number, onBack: () => void, items: UiChildren): UiElement {
  return panel({ id: name, anchor: "center", width, gap: 10, onBack }, [heading(world, name, 44), ...items]);
}

export function pauseMenu({ world, quit }: SystemContext): UiChildren {
  const resume = (): void => Menu.set(world, "none");
  return [
    menu(world, "Paused", 400, resume, [
      button("Resume", resume),
      button("Settings", () => Menu.set(world, "settings")),
      button("Back to title", () => Phase.set(world, "title")),
      button("Quit", quit),
    ]),
    controlHints(world),
  ];
}

export function settingsMenu({ world }: SystemContext): UiChildren {
  const options = Options.get(world);
  const { window } = world.resource(Display);
  const back = (): void => Menu.set(world, Phase.get(world) === "title" ? "none" : "pause");
  const volume = (name: string, group: "music" | "effects"): UiElement =>
    slider({
      label: name,
      value: options[group],
      step: 0.1,
      format: (value) => `${Math.round(100 * value)}%`,
      onChange: (value) => Options.set(world, { [group]: value }),
    });
  const setFullscreen = (fullscreen: boolean): void => {
    if (window) window.fullscreen = fullscreen;
    Options.set(world, { fullscreen });
  };
  return [
    menu(world, "Settings", 540, back, [
      volume("Music", "music"),
      volume("Sounds", "effects"),
      toggle({ label: "Shake and rumble", value: options.shake, onChange: (shake) => Options.set(world, { shake }) }),
      toggle({ label: "Fullscreen", value: options.fullscreen, onChange: setFullscreen }),
      button("Controls", () => Menu.set(world, "controls")),
      button("Back", back),
    ]),
  ];
}

export function controlsMenu({ world }: SystemContext): UiChildren {
  const [input, rebinding] = [world.resource(Input), world.resource(Rebinding)];
  const back = (): void => Menu.set(world, "settings");
  const ask = async (action: string): Promise<void> => {
    rebinding.action = action;
    const pressed = await input.nextButton();
    rebinding.action = undefined;
    if (pressed) rebind(world, action, pressed);
  };
  const binding = ([action, name]: [string, string]): UiElement => {
    const shown = rebinding.action === action ? `Press one, or ${input.label("pause")}` : input.label(action);
    return button(row({ justify: "between" }, [label(name), label(shown, { color: GOLD })]), () => void ask(action), {
      id: action,
    });
  };
  return [
    menu(world, "Controls", 540, back, [
      ...Object.entries(REBINDABLE).map(binding),
      row({ gap: 10 }, [button("Reset", () => resetBindings(world), { grow: 1 }), button("Back", back, { grow: 1 })]),
    ]),
  ];
}
