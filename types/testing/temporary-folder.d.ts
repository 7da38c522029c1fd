// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Makes a folder that holds `files`, by relative path. As a `dataFolder`, it carries saves from one run to the next. */
export declare function temporaryFolder(files?: Readonly<Record<string, string | Uint8Array>>): TemporaryFolder;
/** A folder that is removed, with all that is in it, when it is disposed. */
export interface TemporaryFolder extends Disposable {
    /** Absolute. */
    readonly path: string;
}
