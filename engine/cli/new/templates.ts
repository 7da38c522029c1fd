/** What a new project starts with. */
export interface Template {
  /** Files and folders of the package, by where they go in the project. */
  readonly copies: Readonly<Record<string, string>>;
}

export const TEMPLATES = {
  "3d": {
    copies: {
      ".": "templates/3d",
      "assets/player.glb": "assets/examples/sprout.glb",
      "assets/coin.glb": "assets/pick-up.glb",
    },
  },
} satisfies Record<string, Template>;
