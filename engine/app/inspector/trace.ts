/** Older events make way for newer ones. At 20 bytes each, these take 10 MB. */
const MAX_TRACE_EVENTS = 500_000;
/** Names that are made up as the game runs must not fill the memory either. */
const MAX_LABELS = 10_000;

const CATEGORIES = ["frame", "tick", "system", "gpu"] as const;
type Category = (typeof CATEGORIES)[number];

const PROCESS = 1;
const THREADS = { "Main thread": 1, GPU: 2 };

/** The latest spans of time, for writing in Chrome's trace event format. Times are in milliseconds. */
export class Trace {
  #count = 0;
  readonly #starts: Float64Array;
  readonly #ends: Float64Array;
  readonly #labelIds: Uint32Array;
  readonly #labels: { name: string; cat: Category }[] = [];
  readonly #idsByName = new Map(CATEGORIES.map((category) => [category, new Map<string, number>()]));

  constructor(private readonly capacity: number = MAX_TRACE_EVENTS) {
    this.#starts = new Float64Array(capacity);
    this.#ends = new Float64Array(capacity);
    this.#labelIds = new Uint32Array(capacity);
  }

  add(category: Category, name: string, start: number, end: number): void {
    const at = this.#count++ % this.capacity;
    this.#starts[at] = start;
    this.#ends[at] = end;
    this.#labelIds[at] = this.#idOf(category, name);
  }

  /** JSON, with an event on each line. */
  format(title: string): string {
    const dropped = Math.max(this.#count - this.capacity, 0);
    const lines = [
      { ph: "M", name: "process_name", pid: PROCESS, args: { name: title } },
      ...Object.entries(THREADS).map(([name, tid]) => ({
        ph: "M",
        name: "thread_name",
        pid: PROCESS,
        tid,
        args: { name },
      })),
    ].map((event) => JSON.stringify(event));
    // Viewers nest spans that start together in the order they come, and a span is added after those within it.
    const order = Array.from({ length: this.#count - dropped }, (_, age) => (this.#count - 1 - age) % this.capacity);
    for (const at of order.sort((a, b) => this.#starts[a] - this.#starts[b])) {
      const label = this.#labels[this.#labelIds[at]];
      const [ts, end] = [Math.round(this.#starts[at] * 1000), Math.round(this.#ends[at] * 1000)];
      const tid = THREADS[label.cat === "gpu" ? "GPU" : "Main thread"];
      lines.push(JSON.stringify({ ph: "X", ...label, pid: PROCESS, tid, ts, dur: end - ts }));
    }
    return `{"otherData":{"droppedEvents":${dropped}},"traceEvents":[\n${lines.join(",\n")}\n]}\n`;
  }

  #idOf(cat: Category, name: string): number {
    const ids = this.#idsByName.get(cat) as Map<string, number>;
    const known = ids.get(name);
    if (known !== undefined) return known;
    if (this.#labels.length >= MAX_LABELS && name !== "other") return this.#idOf(cat, "other");
    return ids.getOrInsert(name, this.#labels.push({ name, cat }) - 1);
  }
}
