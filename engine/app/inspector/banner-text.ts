/** One row of the banner. The first line of a message says what is wrong, and the others add to it. */
export interface BannerRow {
  text: string;
  leading: boolean;
}

/** Breaks a line into rows of at most `columns` characters, after a space where there is one. */
export function wrapLine(line: string, columns: number): string[] {
  const rows = line.matchAll(new RegExp(`(.{1,${columns}})(?: +|$)|.{${columns}}`, "gsu"));
  return Array.from(rows, ([whole, words]) => words ?? whole);
}

/** Fits messages into a grid of characters. Each gets a fair share of the rows, so that a long one hides no other. */
export function layOutBanner(messages: readonly string[], columns: number, rows: number): BannerRow[] {
  const wrapped = messages.map((message) =>
    message
      .slice(0, columns * rows * 2)
      .replaceAll("\t", "  ")
      .split(/\r?\n/)
      .flatMap((line, index) => wrapLine(line, columns).map((text) => ({ text, leading: index === 0 }))),
  );
  const whole = wrapped.flat();
  if (whole.length <= rows) return whole;
  const room = Math.max(rows - 1, 1);
  let share = room;
  const cut = (): BannerRow[] => wrapped.flatMap((message) => message.slice(0, share));
  while (share > 1 && cut().length > room) share--;
  const note = { text: "… the rest is in the terminal".slice(0, columns), leading: false };
  return [...cut().slice(0, room), note].slice(0, rows);
}
