// A game in a window that prints its input, as a line of JSON, whenever that changes.
import { createApp, defaults, defineSystem, Input } from "bunsen";
import { PAD_BUTTONS } from "../../engine/input/buttons.ts";
import { KEYS } from "../../engine/platform/events.ts";

const state = { presses: [], text: "", travel: 0 };
let printed = "";

const echo = defineSystem("echo", "update", ({ world }) => {
  const input = world.resource(Input);
  input.bind({ jump: ["KeyW", "PadSouth"] });
  if (input.wasPressed("F1")) input.textEntry = !input.textEntry;
  if (input.wasPressed("F2")) input.relativeMouse = true;
  if (input.wasPressed("PadNorth")) input.rumble({ low: 1, high: 0.2, seconds: 60 });
  if (input.wasPressed("PadSelect")) quit();
  state.presses.push(...[...KEYS, ...PAD_BUTTONS].filter((button) => input.wasPressed(button)));
  state.text = input.edit(state.text);
  if (input.relativeMouse) state.travel += input.movement.x;
  const line = JSON.stringify({
    ...state,
    jumping: input.isDown("jump"),
    hint: input.label("jump"),
    device: input.device,
    stick: input.vector("LeftStickLeft", "LeftStickRight", "LeftStickUp", "LeftStickDown"),
    trigger: input.value("PadRightTrigger"),
    pads: input.gamepads.map((pad) => ({ id: pad.id, jumping: pad.isDown("jump") })),
  });
  if (line !== printed) console.log(line);
  printed = line;
  // With no renderer, nothing else holds the frame rate down.
  Bun.sleepSync(2);
});

let quit: () => void;
const quitter = {
  name: "quitter",
  build(app) {
    quit = () => app.quit();
  },
};
await createApp({ title: "Echo", plugins: [defaults({ render: false }), quitter], systems: [echo] }).run();
