// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Font } from "./text/typesetter.js";
import type { Rectangle } from "../gpu/commands/render-pass.js";
import type { Theme } from "./theme.js";
import type { UiChildren, UiElement } from "./options.js";
import type { UiEvent } from "./interaction.js";
/** An element as it was last shown. Its rectangle is in pixels, as the pointer is. */
export interface ShownElement extends Rectangle {
    /** The function that made it. */
    readonly kind: UiElement["kind"];
    /** From its options. */
    readonly id: string | undefined;
    /** Of a label, or of the first label in a control. */
    readonly text: string | undefined;
    /** A label's text as it was wrapped. */
    readonly lines: readonly string[];
    /** Of a bar, a slider or a toggle. */
    readonly value: number | boolean | undefined;
    /** A place to click it. */
    readonly center: {
        x: number;
        y: number;
    };
    /** Whether it has the focus. */
    readonly focused: boolean;
}
/** Text, menus and HUDs. Each frame shows what was passed to `show` in it. */
export declare abstract class Ui {
    #private;
    /** Shows elements for this frame, over those shown before. Call it in `update` or `postUpdate`. */
    show(...elements: UiChildren): void;
    /** Loads a TTF or OTF file from the assets folder, once for each path. */
    loadFont(path: string): Promise<Font>;
    /** The present look. Change it with `setTheme`. */
    get theme(): Readonly<Theme>;
    /** Changes the given parts of the theme. */
    setTheme(changes: Partial<Theme>): void;
    /** Pixels in a unit. */
    get scale(): number;
    /** Of the screen, in units. */
    get size(): {
        width: number;
        height: number;
    };
    /** What the player did to the controls in this frame, for playing sounds. */
    get events(): readonly UiEvent[];
    /** Every element of the last frame, in the order they were drawn. */
    get shown(): ShownElement[];
    /** The control that Enter would press. */
    get focused(): ShownElement | undefined;
    /** The element with this id, or else the first with this text. A control is found before the label in it. */
    find(name: string): ShownElement | undefined;
    /** Presses the button or toggle with this id or text at once. It throws unless the player could. */
    press(name: string): void;
}
