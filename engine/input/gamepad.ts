import { checkOptions } from "../base/options.ts";
import type { PadAxis, PadLayout } from "../platform/events.ts";
import type { Window } from "../platform/window.ts";
import type { PadButton } from "./buttons.ts";
import { Controls, type Shared } from "./controls.ts";

/** How a gamepad shakes. */
export interface RumbleOptions {
  /** The heavy motor, from 0 to 1. Default: 0.5. */
  low?: number;
  /** The light motor, from 0 to 1. Default: as `low`. */
  high?: number;
  /** At most 65. Default: 0.2. */
  seconds?: number;
}

const TRIGGER_DEAD_ZONE = 0.05;
/** These differ so that a stick which trembles at half way is pressed only once. */
const PRESS_AT = 0.5;
const RELEASE_AT = 0.4;

/** One gamepad. It reads like `Input`, with the same actions, but hears only its own buttons. */
export class Gamepad extends Controls {
  /** Not used again after the pad is unplugged. */
  readonly id: number;
  /** As the system gives it. */
  readonly name: string;
  /** Whose names are printed on its buttons. */
  readonly layout: PadLayout;
  readonly #window: Window | undefined;
  readonly #axes: Record<PadAxis, number> = {
    leftX: 0,
    leftY: 0,
    rightX: 0,
    rightY: 0,
    triggerLeft: 0,
    triggerRight: 0,
  };
  /** @internal The state of each button, whether consumed or not. */
  readonly levels = new Map<PadButton, { down: boolean; value: number }>();

  /** @internal */
  constructor(shared: Shared, { id, name, layout }: Pick<Gamepad, "id" | "name" | "layout">, window?: Window) {
    super(shared);
    this.id = id;
    this.name = name;
    this.layout = layout;
    this.#window = window;
  }

  /** Replaces any rumble in progress. A pad with no motors does nothing. */
  rumble(rumble: RumbleOptions = {}): void {
    const { low, high, seconds } = completeRumble(rumble);
    this.#window?.rumble(this.id, low, high, seconds);
  }

  /** @internal Moves an axis, and gives the values of the buttons that it stands for. */
  move(axis: PadAxis, position: number, deadZone: number): [PadButton, number][] {
    const axes = this.#axes;
    axes[axis] = position;
    if (axis === "triggerLeft") return [["PadLeftTrigger", beyond(TRIGGER_DEAD_ZONE, position)]];
    if (axis === "triggerRight") return [["PadRightTrigger", beyond(TRIGGER_DEAD_ZONE, position)]];
    const stick = axis.startsWith("left") ? "LeftStick" : "RightStick";
    const [x, y] = stick === "LeftStick" ? [axes.leftX, axes.leftY] : [axes.rightX, axes.rightY];
    // The dead zone is a circle: one for each axis would pull directions towards the axes.
    const length = Math.sqrt(x * x + y * y);
    const scale = length && beyond(deadZone, length) / length;
    return [
      [`${stick}Left`, Math.max(-x * scale, 0)],
      [`${stick}Right`, Math.max(x * scale, 0)],
      [`${stick}Up`, Math.max(-y * scale, 0)],
      [`${stick}Down`, Math.max(y * scale, 0)],
    ];
  }

  /** @internal Returns whether this presses the button. */
  setLevel(button: PadButton, value: number): boolean {
    const wasDown = this.levels.get(button)?.down ?? false;
    const down = value >= (wasDown ? RELEASE_AT : PRESS_AT);
    this.levels.set(button, { down, value });
    this.setButton(button, down, value);
    return down && !wasDown;
  }
}

export function completeRumble(rumble: RumbleOptions): Required<RumbleOptions> {
  checkOptions("rumble", rumble, ["low", "high", "seconds"]);
  const { low = 0.5, high = low, seconds = 0.2 } = rumble;
  if (![low, high, seconds].every(Number.isFinite))
    throw new TypeError("rumble takes numbers for low, high and seconds.");
  return { low, high, seconds };
}

/** Stretches what lies between a dead zone's edge and 1 to run from 0 to 1. */
function beyond(deadZone: number, position: number): number {
  return Math.min(Math.max((position - deadZone) / (1 - deadZone), 0), 1);
}
