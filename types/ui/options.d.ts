// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Font } from "./text/typesetter.js";
import type { TextureHandle } from "../assets/handles.js";
/** What `bar` takes. */
export interface BarOptions extends ElementOptions {
    /** Of the filled part. Default: the theme's `accent`. */
    color?: UiColor;
    /** Of the empty part. Default: the theme's `track`. */
    background?: UiColor;
    /** Of its corners. */
    radius?: number;
}
/** What rows, columns, panels and buttons take. */
export interface BoxOptions extends ElementOptions {
    /** Between its edges and its children. */
    padding?: number | readonly [x: number, y: number];
    /** Between two children. */
    gap?: number;
    /** Across the flow. Default: "center" in a row, and "stretch" in a column. */
    align?: UiAlign | "stretch";
    /** Along the flow. */
    justify?: UiAlign | "between";
    /** The colour that fills it. */
    background?: UiColor;
    /** Of its corners. */
    radius?: number;
    /** The width of the border, which lies inside the box. */
    border?: number;
    /** The colour of `border`. */
    borderColor?: UiColor;
}
/** What buttons, sliders and toggles take. */
export interface ControlOptions extends BoxOptions {
    /** It is shown, but cannot be used. */
    disabled?: boolean;
    /** `false` leaves it to the mouse, so that a button in a HUD does not take the keys from the game. */
    focusable?: boolean;
}
/** What every element takes. */
export interface ElementOptions {
    /** A name for `ui.find`. On what is passed to `ui.show`, it names the screen. */
    id?: string;
    /** "fill" takes the room that the parent has left. Default: what the content needs. */
    width?: number | "fill";
    /** As `width`. */
    height?: number | "fill";
    /** Its share of the room left in a row or column. "fill" counts as 1. */
    grow?: number;
    /** Pins it to a place in its parent or on the screen, outside the flow of its siblings. */
    anchor?: UiAnchor;
    /** How far an anchored element keeps from the edges. */
    margin?: number;
    /** Moves it right and down, and nothing else with it. */
    offset?: readonly [x: number, y: number];
    /** From 0 to 1, for it and all that it holds. */
    opacity?: number;
}
/** What rows, columns and panels take. */
export interface GroupOptions extends BoxOptions {
    /** Dims all that was shown before it, and takes the input from it. A colour replaces the theme's `backdrop`. */
    modal?: boolean | UiColor;
    /** Called on Escape or PadEast. */
    onBack?: () => void;
}
/** What `image` takes. Given only a width or a height, it keeps its shape. */
export interface ImageOptions extends ElementOptions {
    /** Multiplies its colours. */
    tint?: UiColor;
    /** Of its corners. */
    radius?: number;
    /** The part of the texture to show, in its pixels. */
    region?: readonly [x: number, y: number, width: number, height: number];
}
/** What `label` takes. */
export interface LabelOptions extends ElementOptions {
    /** Default: the theme's `textSize`. */
    size?: number;
    /** Default: the theme's `text`. */
    color?: UiColor;
    /** Each character comes from the first font that has it. The default font comes last. */
    font?: Font | readonly Font[];
    /** Of the lines, within its width. */
    align?: UiAlign;
    /** In multiples of `size`. Default: 1.3. */
    lineHeight?: number;
    /** Default: true. */
    wrap?: boolean;
    /** `true` is the theme's `shadow` colour. */
    shadow?: boolean | UiColor;
    /** `true` is the theme's `shadow` colour. */
    outline?: boolean | UiColor;
}
/** What `slider` takes. */
export interface SliderOptions extends ControlOptions {
    /** The text beside it. */
    label?: string;
    /** The number to show. */
    value: number;
    /** Called with the number that the player chose. */
    onChange: (value: number) => void;
    /** Default: 0. */
    min?: number;
    /** Default: 1. */
    max?: number;
    /** Default: a twentieth of the range. */
    step?: number;
    /** Shows the value beside the track. */
    format?: (value: number) => string;
}
/** What `toggle` takes. */
export interface ToggleOptions extends ControlOptions {
    /** The text beside it. */
    label?: string;
    /** Whether to show it as on. */
    value: boolean;
    /** Called with the other value, when the player switches it. */
    onChange: (value: boolean) => void;
}
/** Left or top; middle; right or bottom. */
export type UiAlign = "start" | "center" | "end";
/** A corner, the middle of an edge, or the centre. */
export type UiAnchor = `${"top" | "bottom"}${"Left" | "Right" | ""}` | "left" | "center" | "right";
/** Elements in order. `false`, `null` and `undefined` are left out, so `saved && button(...)` works. */
export type UiChildren = readonly (UiElement | false | null | undefined)[];
/** Linear RGB, as `srgb` gives it, and optionally an opacity. */
export type UiColor = readonly [r: number, g: number, b: number, a?: number];
/** A description of something to show: a plain value, made anew each frame. */
export type UiElement = ({
    kind: "row" | "column" | "panel";
    children: readonly UiElement[];
} & GroupOptions) | ({
    kind: "label";
    text: string;
} & LabelOptions) | ({
    kind: "image";
    texture: TextureHandle;
} & ImageOptions) | ({
    kind: "bar";
    value: number;
} & BarOptions) | ({
    kind: "button";
    children: readonly UiElement[];
    onPress: () => void;
} & ControlOptions) | ({
    kind: "slider";
    min: number;
    max: number;
    step: number;
} & SliderOptions) | ({
    kind: "toggle";
} & ToggleOptions);
