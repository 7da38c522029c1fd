// One fragment shader reprints the picture in halftone dots, to the right of the pointer.
// Edit shaders/examples/halftone.frag while this runs.
import { CustomPasses, createApp, Display, defaults, defineSystem, Input, postEffect } from "bunsen";
import { addCamera, addDaylight } from "./shared/stage.ts";
import { addVillage } from "./shared/village.ts";

const uniforms = { rowsOfDots: 72, divide: 0.4 };

const setup = defineSystem("setup", "startup", ({ world }) => {
  world.resource(CustomPasses).add(postEffect({ shader: "examples/halftone.frag", uniforms }));
  addVillage(world);
  addDaylight(world, [-3, 3, 3], 60);
  addCamera(world, [-1.5, 9, 23], [-1.5, 2.6, 0]);
});

const follow = defineSystem("follow", "update", ({ world }) => {
  const { pointer } = world.resource(Input);
  if (pointer) uniforms.divide = pointer.x / world.resource(Display).size.width;
});

await createApp({ title: "Post effect", plugins: [defaults()], systems: [setup, follow] }).run();
