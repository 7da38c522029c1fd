// A tower that is still there the next time. Space adds a block, S saves, and L goes back to the save.
import {
  Assets,
  createApp,
  defaults,
  defineComponent,
  defineSettings,
  defineSystem,
  Input,
  MeshInstance,
  Persistent,
  type Random,
  rotateY,
  Saves,
  shapes,
  srgb,
  storagePlugin,
  Transform,
  type World,
} from "bunsen";
import { addCamera, addDaylight, addGround, showStatus } from "./shared/stage.ts";

const COLORS = [0xe4572e, 0xf3a712, 0x29a3a3, 0x4f6dd9];

const Block = defineComponent("Block");
const Records = defineSettings("records", { tallest: 0 });

function addBlock(world: World, random: Random): void {
  const level = world.query(Block).length;
  const [red, green, blue] = srgb(random.pick(COLORS));
  const look = MeshInstance({ mesh: world.resource(Assets).named("mesh", "block"), tint: [red, green, blue, 1] });
  const place = Transform({ position: [random.range(-0.2, 0.2), 0.2 + 0.4 * level, 0] });
  rotateY(world, world.spawn(Persistent, Block, look, place), random.range(0, Math.PI));
  Records.set(world, { tallest: Math.max(Records.get(world).tallest, level + 1) });
}

const setup = defineSystem("setup", "startup", async ({ world, random }) => {
  const [assets, saves] = [world.resource(Assets), world.resource(Saves)];
  // A mesh that is made in code needs a name for a save to know it by.
  assets.setName("mesh", "block", assets.addMesh(shapes.box({ width: 1.8, height: 0.4, depth: 1.1 })));
  if (saves.has("tower")) await saves.load("tower");
  else for (let count = 0; count < 8; count++) addBlock(world, random);
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x8fa678), roughness: 1 });
  addCamera(world, [0, 3.5, 10], [0, 2, 0]);
});

const play = defineSystem("play", "update", ({ world, random }) => {
  const [input, saves] = [world.resource(Input), world.resource(Saves)];
  if (input.wasPressed("Space")) addBlock(world, random);
  if (input.wasPressed("KeyS")) saves.save("tower");
  if (input.wasPressed("KeyL") && saves.has("tower")) void saves.load("tower", { replace: true });
  showStatus(world, `${world.query(Block).length} blocks. The record is ${Records.get(world).tallest}.`);
});

const storage = storagePlugin({ name: "Bunsen saves example", components: [Block] });
await createApp({ title: "Saves", plugins: [defaults(), storage], systems: [setup, play] }).run();
