/** Where the engine's messages go. Pass your own to capture or silence them. */
export interface Log {
  /** Something has gone as it should. */
  info(message: string): void;
  /** Something is amiss, and the app carries on. */
  warn(message: string): void;
  /** Something has failed. */
  error(message: string): void;
}

/** Information goes to standard output; warnings and errors go to standard error. */
export const consoleLog: Log = {
  info: (message) => void process.stdout.write(`${message}\n`),
  warn: (message) => void process.stderr.write(`warning: ${message}\n`),
  error: (message) => void process.stderr.write(`error: ${message}\n`),
};
