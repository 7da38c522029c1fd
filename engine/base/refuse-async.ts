import { BunsenError } from "./errors.ts";

/** What an async callback does after its first `await` would come too late, and draw nothing. */
export function refuseAsync(returned: unknown, what: string): void {
  if (!(returned instanceof Promise)) return;
  returned.catch(() => {});
  throw new BunsenError(`${what} has an async callback. Await what it needs beforehand.`);
}
