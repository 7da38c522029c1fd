// bunsen/testing: plays a game from a test, without a window.
export { expectGolden, type Tolerance } from "./golden.ts";
export { playReplay, type StartOptions, startGame } from "./start-game.ts";
export { type TemporaryFolder, temporaryFolder } from "./temporary-folder.ts";
export type { TestGame, UntilOptions } from "./test-game.ts";
export type { Logged } from "./test-log.ts";
