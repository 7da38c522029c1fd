// Makes the files of the sample game and the examples: `bun run make-assets [FOLDER]`. Every run gives the same bytes.
import { join, resolve } from "node:path";
import { encodePng } from "../../engine/assets/image-codec.ts";
import { beacon, flame } from "./beacon.ts";
import { brute, crawler, mite, stalker } from "./enemies.ts";
import { exampleFiles } from "./examples/files.ts";
import { encodeRig } from "./examples/rig.ts";
import { encodeGlb } from "./glb.ts";
import { paintGround } from "./ground.ts";
import { hero } from "./hero.ts";
import { crate, lantern, pickUp, shot } from "./items.ts";
import { layOutProps } from "./layout.ts";
import { scenery } from "./scenery.ts";
import { sounds } from "./sounds.ts";

const FONT_FILES = { "Cinzel-Bold.ttf": "700Bold/Cinzel_700Bold.ttf", "Cinzel-LICENSE.txt": "LICENSE_FONT" };

const folder = resolve(process.argv[2] ?? join(import.meta.dir, "../../assets"));
const props = layOutProps();
const models = {
  arena: scenery(props),
  beacon: beacon(),
  flame: flame(),
  lantern: lantern(),
  crate: crate(),
  "pick-up": pickUp(),
  mite: mite(),
  shot: shot(),
  crawler: crawler(),
  stalker: stalker(),
  brute: brute(),
};

for (const [name, pieces] of Object.entries(models))
  await Bun.write(join(folder, `${name}.glb`), await encodeGlb(pieces));
await Bun.write(join(folder, "hero.glb"), await encodeRig(hero()));
for (const [name, wav] of Object.entries(sounds())) await Bun.write(join(folder, "sounds", `${name}.wav`), wav);
for (const [name, source] of Object.entries(FONT_FILES))
  await Bun.write(
    join(folder, "fonts", name),
    Bun.file(Bun.resolveSync(`@expo-google-fonts/cinzel/${source}`, import.meta.dir)),
  );
await Bun.write(join(folder, "ground.png"), await encodePng(paintGround(props)));
for (const [name, contents] of Object.entries(await exampleFiles()))
  await Bun.write(join(folder, "examples", name), contents);
console.log(`Wrote the assets of the game and the examples to ${folder}`);
