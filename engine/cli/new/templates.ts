/** What a new project starts with. */
export interface Template {
  /** Files and folders of the package, by where they go in the project. */
  readonly copies: Readonly<Record<string, string>>;
  /** A folder among those that is left out. */
  readonly except?: string;
  /** The title in its game/app.ts, which the project's replaces. */
  readonly title: string;
}

export const TEMPLATES = {
  "3d": {
    copies: {
      ".": "templates/3d",
      "assets/player.glb": "assets/examples/sprout.glb",
      "assets/coin.glb": "assets/examples/coin.glb",
    },
    title: "My Game",
  },
  "2d": {
    copies: { ".": "templates/2d", "assets/sprites.png": "assets/examples/meadow.png" },
    title: "My Game",
  },
  "last-light": {
    copies: { game: "game", assets: "assets", "shaders/game": "shaders/game", tests: "templates/last-light/tests" },
    except: "assets/examples",
    title: "Last Light",
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;
