// The look that the screens share.
import {
  column,
  defineResource,
  defineSystem,
  type Font,
  type GroupOptions,
  label,
  row,
  srgb,
  Ui,
  type UiColor,
  type UiElement,
  type Vec3,
  type World,
} from "bunsen";

export const GOLD = srgb(0xffd078);
export const MIST = srgb(0xc4c4ec);
export const ROSE = srgb(0xff6c8c);
export const GREEN = srgb(0x9cf078);
export const CYAN = srgb(0x68dcff);
export const GLASS: UiColor = [...srgb(0x100c24), 0.78];

const HeadingFont = defineResource<Font>("HeadingFont");

export const loadStyle = defineSystem("loadStyle", "startup", async ({ world }) => {
  const ui = world.resource(Ui);
  world.provide(HeadingFont, await ui.loadFont("fonts/Cinzel-Bold.ttf"));
  ui.setTheme({
    panel: [...srgb(0x141028), 0.97],
    control: srgb(0x2a2448),
    border: [...GOLD, 0.12],
    // The lens dims the arena behind a menu, which saves drawing a whole screen.
    backdrop: [0, 0, 0, 0],
  });
});

export function heading(world: World, text: string, size: number, color: Vec3 = GOLD): UiElement {
  return label(text, {
    font: world.resource(HeadingFont),
    size,
    color,
    align: "center",
    lineHeight: 1.1,
    shadow: true,
  });
}

export function caption(text: string, size: number = 20, color: Vec3 = MIST): UiElement {
  return label(text, { size, color, align: "center", shadow: true });
}

/** A button's name on a key cap, and what it does. */
export function hint(button: string, action: string): UiElement {
  const cap: GroupOptions = { padding: [9, 3], radius: 6, background: GLASS, border: 1, borderColor: [...MIST, 0.35] };
  return row({ gap: 8 }, [column(cap, [label(button, { size: 15, color: GOLD })]), caption(action, 16)]);
}
