import { resolve } from "node:path";

export { default as manifest } from "../../package.json";

/** The folder of the `bunsen` package: a checkout, or an installed copy. Nothing may be written in it. */
export const PACKAGE_FOLDER = resolve(import.meta.dir, "../..");
