/** A log that keeps its messages for a test to read. */
export function recordingLog() {
  const log = { infos: [], warnings: [], errors: [] };
  return Object.assign(log, {
    info: (message) => log.infos.push(message),
    warn: (message) => log.warnings.push(message),
    error: (message) => log.errors.push(message),
  });
}
