import {
  Assets,
  CustomPasses,
  defineComponent,
  defineSystem,
  Environment,
  Flipbook,
  Parent,
  PixelCamera,
  postEffect,
  Sprite,
  Sprites,
  srgb,
  TileMap,
  Transform,
  u32,
} from "bunsen";

/** The side of a tile, in texels. */
const TILE = 16;
/** # is a bush, f is flowers, * is a star, and @ is where the player starts. */
const LEVEL = [
  "#####################",
  "##*--f---###---f--*##",
  "#---------#---------#",
  "#-f--##-*----f-##---#",
  "#---*#--f---#---#-f-#",
  "#-f-------@--*------#",
  "#------f----f---f---#",
  "#--##---#-----##*---#",
  "#*--f--*##-f--#----f#",
  "##-------------f--*##",
  "#####################",
];

export const Player = defineComponent("Player", { score: u32() });
export const Star = defineComponent("Star", {});

export const isBush = (x: number, y: number): boolean =>
  LEVEL[LEVEL.length - 1 - Math.floor(y / TILE)]?.[Math.floor(x / TILE)] === "#";

// A startup system runs once, so restart the game to see a change here. Other systems change as you save them.
export const buildLevel = defineSystem("buildLevel", "startup", async ({ world }) => {
  const sprites = world.resource(Sprites);
  const sheet = await world.resource(Assets).loadTexture("sprites.png");
  const frames = sprites.addGrid(sheet, { width: TILE, height: TILE });
  const walk = sprites.addFlipbook({ frames: frames.slice(0, 4), fps: 10 });
  const twinkle = sprites.addFlipbook({ frames: frames.slice(4, 8), fps: 6 });
  const [grass, flowers, bush] = frames.slice(8);
  const legend = { "#": bush, f: flowers, "-": grass, "*": grass, "@": grass };
  world.spawn(TileMap({ map: sprites.addTileMap({ rows: LEVEL, legend }) }));

  for (const [row, cells] of LEVEL.toReversed().entries()) {
    for (const [column, cell] of [...cells].entries()) {
      const place = Transform({ position: [(column + 0.5) * TILE, (row + 0.5) * TILE, 0] });
      if (cell === "*") world.spawn(Star, place, Sprite({ layer: 1 }), Flipbook({ animation: twinkle }));
      if (cell === "@")
        world.spawn(Player, place, Sprite({ layer: 2, pivot: [0.5, 0.25] }), Flipbook({ animation: walk }));
    }
  }
  world.spawn(PixelCamera({ width: 256, height: 144 }), Parent({ entity: world.single(Player) }));
  world.resource(Environment).background = srgb(0x1d4a3c);
  world.resource(CustomPasses).add(postEffect({ shader: "lantern.frag" }));
});
