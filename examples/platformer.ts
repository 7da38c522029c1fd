// A whole 2D game: gather every gem, stamp on slimes, and keep off the spikes. Arrows or A and D run, and Space jumps.
import {
  Assets,
  type ComponentData,
  column,
  createApp,
  defaults,
  defineComponent,
  defineResource,
  defineSystem,
  type Entity,
  Environment,
  Flipbook,
  f32,
  Input,
  label,
  Particles,
  PixelCamera,
  panel,
  type RgbaImage,
  Sprite,
  Sprites,
  srgb,
  TileMap,
  Transform,
  Ui,
  u32,
  uiPlugin,
  type Vec3,
  type World,
} from "bunsen";

const TILE = 8;
// In texels and seconds.
const [RUN, JUMP, GRAVITY] = [62, 165, 480];

const PALETTE: Record<string, number> = {
  k: 0x22203a,
  w: 0xfff4e0,
  o: 0xff9440,
  r: 0xe84855,
  b: 0x3a6ed8,
  c: 0x6ff0ff,
  t: 0x2aa8d8,
  g: 0x8fde5d,
  e: 0x3ca370,
  d: 0x7a4a48,
  m: 0x5a3444,
  p: 0xd070f0,
  v: 0x8e48c0,
  l: 0xb8c0dc,
};

// Standing, running twice, a slime twice, a gem twice, grass, earth, spikes and a flower.
const SHEET = `
.r....r. .r....r. .r....r. ........ ........ ........ ........ gggggggg dddddddd ........ ........
.oo..oo. .oo..oo. .oo..oo. ........ ........ ..cwcc.. ..ccwc.. gggegggg ddmddddd ........ ........
.oooooo. .oooooo. .oooooo. ..pppp.. ........ .cwccct. .cccwct. egeeegee dddddddd ........ ........
.ookook. .ookook. .ookook. .pwpppp. ..pppp.. .ccccct. .ccwcct. meemeeem ddddddmd ........ ...r....
.owwwwwk .owwwwwk wowwwwwk .pkppkp. .pwpppp. .tccctt. .tccctt. dmmdmmmd dddddmmd .w...w.. ..rwr...
w.bbbb.. wobbbb.. obbbbb.. .pkppkp. ppkppkpp ..tctt.. ..tctt.. dddddddd dddddddd .wl..wl. ...r..g.
ooowwo.. .oowwom. ..owwo.. .pppppp. ppkppkpp ...tt... ...tt... dddmdddd dmdddddd wwl.wwl. .g.e..e.
..m..m.. .m...... ...mm... .vvvvvv. vvvvvvvv ........ ........ dddddddd dddddddd wlllwlll .e.e.ee.`;

// # is ground, ^ spikes, * a gem, S a slime, f a flower and @ the hero.
const LEVEL = `
                                                      *
                          *                          ###
                        f  f            * *      ##          *
                  *    ######          #####               ####
                 ###             ##            ##
          * *                                                         *
         ####          *   S         *      f           S    f       f f
    f          f     ##########     ###    ###       ###########    #####
 f ###  @  f  ###^^^^##########  S  ###^^  ### f S   ###########^^^^#####
#########################################################################`
  .split("\n")
  .slice(1);
const WIDTH = Math.max(...LEVEL.map(({ length }) => length));
const GEMS = LEVEL.join("").split("*").length - 1;
/** Cells of ground under the level and beside it, for windows that show more. */
const BORDER = 16;

const Hero = defineComponent("Hero", { rising: f32(), airborne: f32() });
const Slime = defineComponent("Slime", { speed: f32(-16) });
const Gem = defineComponent("Gem");
const Backdrop = defineComponent("Backdrop", { follows: f32() });
const Round = defineComponent("Round", { phase: u32(), score: u32() });
const [TITLE, PLAYING, WON, LOST] = [0, 1, 2, 3];

const Art = defineResource<ReturnType<typeof makeArt>>("Art");

function paint(width: number, height: number, colorAt: (x: number, y: number) => number | undefined): RgbaImage {
  const pixels = new Uint8Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const color = colorAt(at % width, Math.floor(at / width));
    if (color !== undefined) pixels.set([color >> 16, color >> 8, color, 255], at * 4);
  }
  return { width, height, pixels };
}

/** What the level has at a cell. The ground goes on below it, and rises into cliffs at its ends. */
function cellAt(x: number, y: number): string {
  if (y < 0 || ((x < 0 || x >= WIDTH) && y < 9)) return "#";
  return LEVEL[LEVEL.length - 1 - y]?.[x] ?? " ";
}

const isAt = (what: string, x: number, y: number): boolean =>
  cellAt(Math.floor(x / TILE), Math.floor(y / TILE)) === what;
/** Whether a body with its feet here would be in the ground. */
const blocked = (x: number, y: number): boolean =>
  [-3, 2.9].some((side) => isAt("#", x + side, y) || isAt("#", x + side, y + 7));

function makeArt(world: World) {
  const [assets, sprites, particles] = [world.resource(Assets), world.resource(Sprites), world.resource(Particles)];
  const lines = SHEET.trim().split("\n");
  const sheet = assets.addTexture(paint(lines[0].length, TILE, (x, y) => PALETTE[lines[y][x]]));
  const frames = sprites.addGrid(sheet, { width: TILE, height: TILE, spacing: 1 });
  const [grass, earth, spikes, flower] = frames.slice(7);
  const map = sprites.addTileMap({ width: WIDTH + 2 * BORDER, height: LEVEL.length + BORDER });
  for (let y = -BORDER; y < LEVEL.length; y++) {
    for (let x = -BORDER; x < WIDTH + BORDER; x++) {
      const tile = { "#": cellAt(x, y + 1) === "#" ? earth : grass, "^": spikes, f: flower }[cellAt(x, y)];
      sprites.tiles(map).set(x + BORDER, y + BORDER, tile ?? 0);
    }
  }
  const flipbook = (from: number, to: number, fps: number) =>
    sprites.addFlipbook({ frames: frames.slice(from, to), fps });
  const pop = particles.addEffect({
    lifetime: [0.3, 0.7],
    speed: [20, 70],
    plane: [0, 0, 1],
    gravity: [0, -120, 0],
    drag: 2,
    size: [2.5, 0],
    color: [1, 1, 1],
    softness: 0,
    blend: "alpha",
  });
  return {
    map,
    pop,
    stand: flipbook(0, 1, 1),
    run: flipbook(1, 3, 10),
    leap: flipbook(1, 2, 1),
    slime: flipbook(3, 5, 4),
    gem: flipbook(5, 7, 3),
  };
}

/** A dusk sky and two ranges of hills, which follow the camera the more the further off they are. */
function addBackdrops(world: World): void {
  const bands = [0xffc48c, 0xffa588, 0xe8838c, 0xb86a98, 0x83589a, 0x574a8c, 0x3b3a74];
  const sky = (x: number, y: number): number => {
    if (Math.hypot(x - 305, y - 50) < 13) return 0xfff0c0;
    if (y > 70 && (x * x * 31 + y * y * 17 + x * y) % 397 === 0) return 0xfff4e0;
    return bands[Math.min(Math.max(Math.floor((y - 25 + ((x + y) % 2) * 3) / 13), 0), bands.length - 1)];
  };
  const hills = (color: number, top: number, pitch: number) => (x: number, y: number) =>
    y < top + 8 * Math.sin(x / pitch) + 4 * Math.abs(Math.sin(x / pitch / 0.43)) ? color : undefined;
  const layers = [
    [sky, 1, 200],
    [hills(0x9a6498, 36, 23), 0.85, 50],
    [hills(0x5e4a80, 22, 15), 0.65, 36],
  ] as const;
  for (const [index, [colorAt, follows, height]] of layers.entries()) {
    const texture = world.resource(Assets).addTexture(paint(800, height, (x, y) => colorAt(x, height - y)));
    const frame = world.resource(Sprites).addFrame(texture);
    world.spawn(Sprite({ frame, layer: index - 3, pivot: [0.3, 0] }), Backdrop({ follows }));
  }
}

function beginRound(world: World, phase: number): void {
  const art = world.resource(Art);
  for (const entity of world.query(Flipbook)) world.despawn(entity);
  const kinds: Record<string, ComponentData[]> = {
    "@": [Hero(), Flipbook({ animation: art.stand })],
    S: [Slime(), Flipbook({ animation: art.slime })],
    "*": [Gem(), Flipbook({ animation: art.gem })],
  };
  for (let y = 0; y < LEVEL.length; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const [kind, position] = [kinds[cellAt(x, y)], [(x + 0.5) * TILE, y * TILE, 0]];
      if (kind) world.spawn(Sprite({ pivot: [0.5, 0] }), Transform({ position }), ...kind);
    }
  }
  world.set(world.single(Round), Round, { phase, score: 0 });
}

const placeOf = (world: World, entity: Entity): Vec3 => world.get(entity, Transform).position;

function pop(world: World, entity: Entity, color: number, points: number): void {
  const [x, y] = placeOf(world, entity);
  world.resource(Particles).burst(world.resource(Art).pop, [x, y + 4, 0], { count: 24, tint: srgb(color) });
  world.store(Round).score[world.single(Round)] += points;
  world.despawn(entity);
}

const phaseOf = (world: World): number => world.get(world.single(Round), Round).phase;
const whilePlaying = { when: ({ world }: { world: World }) => phaseOf(world) === PLAYING };

const setup = defineSystem("setup", "startup", ({ world }) => {
  world.resource(Input).bind({
    left: ["ArrowLeft", "KeyA", "PadLeft", "LeftStickLeft"],
    right: ["ArrowRight", "KeyD", "PadRight", "LeftStickRight"],
    jump: ["Space", "ArrowUp", "KeyW", "PadSouth"],
    start: ["Enter", "PadStart"],
  });
  world.resource(Environment).background = srgb(0x3b3a74);
  const { map } = world.provide(Art, makeArt(world));
  addBackdrops(world);
  world.spawn(TileMap({ map }), Transform({ position: [-BORDER * TILE, -BORDER * TILE, 0] }));
  world.spawn(PixelCamera({ width: 200, height: 120 }), Transform({ position: [100, 50, 0] }));
  world.spawn(Round);
  beginRound(world, TITLE);
});

const start = defineSystem("start", "fixedUpdate", ({ world }) => {
  if (phaseOf(world) !== PLAYING && world.resource(Input).wasPressed("start")) beginRound(world, PLAYING);
});

const move = defineSystem(
  "move",
  "fixedUpdate",
  ({ world, time: { delta } }) => {
    const [input, art, hero] = [world.resource(Input), world.resource(Art), world.single(Hero)];
    let { rising, airborne } = world.get(hero, Hero);
    let [x, y] = placeOf(world, hero);
    const way = input.axis("left", "right");
    if (!blocked(x + way * RUN * delta, y)) x = Math.min(Math.max(x + way * RUN * delta, 0), WIDTH * TILE);
    // A jump still counts just after the edge.
    if (input.wasPressed("jump") && airborne < 0.1) [rising, airborne] = [JUMP, 1];
    rising -= GRAVITY * delta;
    airborne += delta;
    if (!blocked(x, y + rising * delta)) y += rising * delta;
    else if (rising > 0) rising = 0;
    else [y, rising, airborne] = [Math.floor(y / TILE) * TILE, 0, 0];
    world.set(hero, Hero, { rising, airborne });
    world.set(hero, Transform, { position: [x, y, 0] });
    world.set(hero, Flipbook, { animation: airborne > 0 ? art.leap : way ? art.run : art.stand });
    if (way) world.set(hero, Sprite, { flipX: way < 0 });
  },
  whilePlaying,
);

const patrol = defineSystem("patrol", "fixedUpdate", ({ world, time }) => {
  const [{ speed }, { position }] = [world.store(Slime), world.store(Transform)];
  for (const slime of world.query(Slime)) {
    const [x, y] = placeOf(world, slime);
    const ahead = x + 4 * Math.sign(speed[slime]);
    if (isAt("#", ahead, y) || !isAt("#", ahead, y - 1)) speed[slime] *= -1;
    position[slime * 3] += speed[slime] * time.delta;
  }
});

const meet = defineSystem(
  "meet",
  "fixedUpdate",
  ({ world }) => {
    const hero = world.single(Hero);
    const [x, y] = placeOf(world, hero);
    const touches = (other: Entity): boolean =>
      Math.hypot(placeOf(world, other)[0] - x, placeOf(world, other)[1] - y) < 7;
    for (const gem of world.query(Gem).filter(touches)) pop(world, gem, PALETTE.c, 100);
    let hurt = isAt("^", x, y + 5);
    for (const slime of world.query(Slime).filter(touches)) {
      if (world.get(hero, Hero).rising >= 0) hurt = true;
      else {
        pop(world, slime, PALETTE.p, 50);
        world.set(hero, Hero, { rising: 0.8 * JUMP });
      }
    }
    if (hurt) pop(world, hero, PALETTE.o, 0);
    const won = !world.query(Gem).some((gem) => world.exists(gem));
    if (won || hurt) world.set(world.single(Round), Round, { phase: won ? WON : LOST });
  },
  whilePlaying,
);

const follow = defineSystem("follow", "fixedUpdate", ({ world, time }) => {
  const { position } = world.store(Transform);
  const [eye, hero] = [world.single(PixelCamera) * 3, world.first(Hero)];
  if (hero)
    position[eye] += (Math.min(Math.max(position[hero * 3], 100), WIDTH * TILE - 100) - position[eye]) * 6 * time.delta;
  for (const layer of world.query(Backdrop)) position[layer * 3] = position[eye] * world.store(Backdrop).follows[layer];
});

const screens = defineSystem("screens", "update", ({ world }) => {
  const ui = world.resource(Ui);
  const { phase, score } = world.get(world.single(Round), Round);
  const tally = `Gems ${GEMS - world.query(Gem).length}/${GEMS}     Score ${score}`;
  if (phase === PLAYING)
    return ui.show(column({ anchor: "topLeft", margin: 24 }, [label(tally, { size: 32, shadow: true })]));
  const heading = phase === TITLE ? "Gem Dusk" : phase === WON ? "You found them all!" : "Ouch!";
  ui.show(
    panel({ anchor: "top", margin: 40, align: "center", padding: [48, 20], gap: 6 }, [
      label(heading, { size: 72, color: srgb(0xffe0a0), shadow: true }),
      label(phase === TITLE ? "Gather every gem. Arrows run, and Space jumps." : tally),
      label(`Press Enter to play${phase === TITLE ? "" : " again"}`, { color: srgb(PALETTE.c) }),
    ]),
  );
});

await createApp({
  title: "Gem Dusk",
  plugins: [defaults(), uiPlugin()],
  systems: [setup, start, move, patrol, meet, follow, screens],
}).run();
