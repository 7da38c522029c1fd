import { encodePng } from "../../../engine/assets/image-codec.ts";
import { encodeGlb } from "../glb.ts";
import { coin } from "./coin.ts";
import { encodeHdr } from "./hdr.ts";
import { lighthouse } from "./lighthouse.ts";
import { paintMeadow } from "./meadow.ts";
import { encodeObj } from "./obj.ts";
import { paintPanels } from "./panels.ts";
import { encodeRig } from "./rig.ts";
import { exampleSounds } from "./sounds.ts";
import { sprout } from "./sprout.ts";
import { sunset } from "./sunset.ts";

/** The contents of assets/examples/, which the templates draw on too, by file name. */
export async function exampleFiles(): Promise<Record<string, Uint8Array | string>> {
  const files: Record<string, Uint8Array | string> = {
    "sprout.glb": await encodeRig(sprout()),
    "coin.glb": await encodeGlb(coin()),
    "meadow.png": await encodePng(paintMeadow()),
    "sunset.hdr": encodeHdr(1024, 512, sunset),
    ...exampleSounds(),
    ...encodeObj("lighthouse", lighthouse()),
  };
  for (const [name, image] of Object.entries(paintPanels())) files[`panels-${name}.png`] = await encodePng(image);
  return files;
}
