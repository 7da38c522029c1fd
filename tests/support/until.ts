/** Polls until `condition` gives something truthy, and returns that. */
export async function until(what, condition, seconds = 60) {
  const deadline = performance.now() + seconds * 1000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await Bun.sleep(10);
  }
}
