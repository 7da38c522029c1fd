/** A failure that the user can act on. It is printed as its message alone, without a stack trace. */
export class BunsenError extends Error {
  /** The name of the error's class. */
  override name = "BunsenError";
}

/** A mistake on the command line. The process ends with exit code 2. */
export class UsageError extends BunsenError {
  override name = "UsageError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The text to print for an error: a stack trace only where it points at a bug in code. */
export function describeError(error: unknown): string {
  if (error instanceof SuppressedError) return `${describeError(error.suppressed)}\n${describeError(error.error)}`;
  if (error instanceof BunsenError) return error.message;
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "its links form a loop",
};

/** The cause of a file-system error in plain words, without the path. */
export function fileErrorCause(error: unknown): string {
  return FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}
