import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BunsenError, fileErrorCause } from "../../base/errors.ts";
import { PACKAGE_FOLDER } from "../package.ts";

/** This package as it would be published, whether it is a checkout or an installed copy. */
export function engineTarball(): Uint8Array {
  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(tmpdir(), "bunsen-new-"));
    const path = join(scratch, "bunsen.tgz");
    const command = [process.execPath, "pm", "pack", "--quiet", "--ignore-scripts", "--filename", path];
    const { success, stderr } = Bun.spawnSync(command, { cwd: PACKAGE_FOLDER });
    if (!success) throw new Error(String(stderr).trim() || "bun pm pack was stopped");
    return readFileSync(path);
  } catch (error) {
    throw new BunsenError(`Cannot copy the engine from ${PACKAGE_FOLDER} to ${tmpdir()}: ${fileErrorCause(error)}.`, {
      cause: error,
    });
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
