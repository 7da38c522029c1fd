// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/// <reference lib="esnext" />
export { expectGolden, type Tolerance } from "./golden.js";
export { playReplay, type StartOptions, startGame } from "./start-game.js";
export { type TemporaryFolder, temporaryFolder } from "./temporary-folder.js";
export { type TestGame, type UntilOptions } from "./test-game.js";
export { type Logged } from "./test-log.js";
