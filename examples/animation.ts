// Four copies of one skinned model. Each fades to its next clip in turn. The faces are morph targets, in the same clips.
import {
  Assets,
  animatorOf,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  f32,
  rotateY,
  spawnModel,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const CLIPS = ["Idle", "Run", "Cheer", "Wave"];
const SECONDS_EACH = 3;

const Performer = defineComponent("Performer", { firstClip: f32() });

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const model = await world.resource(Assets).loadModel("examples/sprout.glb");
  for (const [index, clip] of CLIPS.entries()) {
    const root = spawnModel(
      world,
      model,
      Transform({ position: [1.7 * (index - 1.5), 0, 0] }),
      Performer({ firstClip: index }),
    );
    rotateY(world, root, index === 1 ? 0.7 : 0.3 - 0.15 * index);
    animatorOf(world, root).play(clip);
  }
  addDaylight(world, [-2, 3, 4]);
  addGround(world, { baseColor: srgb(0x6f9a58), roughness: 1 });
  addCamera(world, [0, 1.3, 8.8], [0, 1.15, 0], 26);
});

const direct = defineSystem("direct", "fixedUpdate", ({ world, time }) => {
  for (const root of world.query(Performer)) {
    const turn = world.get(root, Performer).firstClip + Math.floor(time.elapsed / SECONDS_EACH);
    // Asking for the clip that is playing changes nothing, so there is no need to remember which one that is.
    animatorOf(world, root).play(CLIPS[turn % CLIPS.length], { fade: 0.5 });
  }
});

await createApp({ title: "Animation", plugins: [defaults()], systems: [setup, direct] }).run();
