// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** What the player has done: moved the focus, pressed a button, changed a slider or toggle, or gone back. */
export type UiEvent = "focus" | "press" | "change" | "back";
