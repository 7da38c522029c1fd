// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { BarOptions, ControlOptions, GroupOptions, ImageOptions, LabelOptions, SliderOptions, ToggleOptions, UiChildren, UiElement } from "./options.js";
import type { TextureHandle } from "../assets/handles.js";
/** A gauge, filled from the left by a `value` from 0 to 1. */
export declare function bar(value: number, options?: BarOptions): UiElement;
/** A button with a text, or with any elements in a column. */
export declare function button(content: string | UiElement | UiChildren, onPress: () => void, options?: ControlOptions): UiElement;
/** Lays its children out from top to bottom. */
export declare function column(options: GroupOptions, children?: UiChildren): UiElement;
/** A texture or a render target. By default each of its pixels takes one unit. */
export declare function image(texture: TextureHandle, options?: ImageOptions): UiElement;
/** Text, which wraps to the room that it has. */
export declare function label(content: string | number, options?: LabelOptions): UiElement;
/** A column with the theme's background, border, padding and gap. */
export declare function panel(options: GroupOptions, children?: UiChildren): UiElement;
/** Lays its children out from left to right. */
export declare function row(options: GroupOptions, children?: UiChildren): UiElement;
/** Chooses a number. It shows `value`, so `onChange` must store the new one. */
export declare function slider(options: SliderOptions): UiElement;
/** A switch. It shows `value`, so `onChange` must store the new one. */
export declare function toggle(options: ToggleOptions): UiElement;
