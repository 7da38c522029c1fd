// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../ecs/component.js";
/** Distances are measured from this entity, in place of the camera. Left and right stay those of the screen. */
export declare const AudioListener: Component<{}>;
