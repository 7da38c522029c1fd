// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Font } from "./text/typesetter.js";
import type { UiColor } from "./options.js";
/** The look of whatever does not give its own. */
export interface Theme {
    /** Each character comes from the first font that has it. */
    font: Font | readonly Font[];
    /** In units. */
    textSize: number;
    /** Of controls. Panels are rounder. */
    radius: number;
    /** The colour of text. */
    text: UiColor;
    /** The focus, and the filled parts of bars, sliders and toggles. */
    accent: UiColor;
    /** The background of panels. */
    panel: UiColor;
    /** The background of buttons, sliders and toggles. */
    control: UiColor;
    /** The colour of borders. */
    border: UiColor;
    /** The empty parts of bars, sliders and toggles. */
    track: UiColor;
    /** Of text shadows and outlines. */
    shadow: UiColor;
    /** What a modal element lays over the rest. */
    backdrop: UiColor;
}
