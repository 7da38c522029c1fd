import { BunsenError } from "../base/errors.ts";
import { Watch } from "../base/watch.ts";
import type { Gpu } from "../gpu/index.ts";
import type { CustomPass, CustomPasses, OverlayFrame, PassFrame, PostFrame } from "./custom-passes.ts";
import type { Loading } from "./loading.ts";

interface Frames {
  start: PassFrame;
  hdr: PostFrame;
  display: PostFrame;
  overlay: OverlayFrame;
}

interface ReadyPass extends Disposable {
  readonly name: string;
  readonly at: CustomPass["at"];
  readonly record: (frame: never) => void;
}

/** What there is under one name. */
interface Entry {
  /** The latest to be set up. */
  pass: CustomPass;
  settingUp: boolean;
  /** It goes on drawing while its replacement is set up. */
  ready?: ReadyPass;
  skipped?: boolean;
}

/** A pass has failed, and is left out from now on. Others were to read its picture, so the frame must be drawn again. */
export class PassSkipped extends Error {}

/** The custom passes' objects on one device. */
export class ReadyPasses implements Disposable {
  readonly #entries = new Map<string, Entry>();
  /** Rises when a pass becomes ready, or is skipped. */
  #revision = 0;
  readonly #updated = new Watch();
  readonly #listed = new Watch();
  #byPlace: Partial<Record<CustomPass["at"], ReadyPass[]>> = {};

  constructor(
    private readonly gpu: Gpu,
    private readonly wanted: CustomPasses,
    private readonly loading: Loading,
  ) {}

  /** Sets up the passes that were added, replaced or may have been mended, and ends those that were removed. */
  update(): void {
    const { faults } = this.loading;
    if (!this.#updated.see(this.wanted.revision).see(this.#revision).see(faults.saves).changed()) return;
    this.#byPlace = {};
    for (const [name, entry] of this.#entries) {
      if (entry.settingUp) continue;
      const pass = this.wanted.all.get(name);
      if (!pass) {
        entry.ready?.[Symbol.dispose]();
        faults.clear(entry);
        this.#entries.delete(name);
      } else if (pass !== entry.pass) this.#start(entry, pass);
      else if (faults.claimRetry(entry)) {
        if (entry.ready) entry.skipped = false;
        else this.#start(entry, pass);
      }
    }
    for (const [name, pass] of this.wanted.all)
      if (!this.#entries.has(name)) this.#start(this.#entries.getOrInsert(name, { pass, settingUp: true }), pass);
  }

  at<Place extends CustomPass["at"]>(
    place: Place,
  ): readonly { name: string; record: (frame: Frames[Place]) => void }[] {
    if (this.#listed.see(this.wanted.revision).see(this.#revision).changed()) this.#byPlace = {};
    this.#byPlace[place] ??= this.#list(place);
    return this.#byPlace[place] as never;
  }

  [Symbol.dispose](): void {
    for (const { ready } of this.#entries.values()) ready?.[Symbol.dispose]();
  }

  #list(place: CustomPass["at"]): ReadyPass[] {
    return [...this.wanted.all.keys()].flatMap((name) => {
      const entry = this.#entries.get(name);
      return entry?.ready?.at === place && !entry.skipped ? entry.ready : [];
    });
  }

  #start(entry: Entry, pass: CustomPass): void {
    Object.assign(entry, { pass, settingUp: true });
    this.loading.start({
      source: entry,
      outcome: outcomeOf(pass),
      work: this.#setUp(entry, pass),
      use: (ready) => {
        entry.ready?.[Symbol.dispose]();
        Object.assign(entry, { ready, settingUp: false, skipped: false });
        this.#revision++;
      },
    });
  }

  async #setUp(entry: Entry, pass: CustomPass): Promise<ReadyPass> {
    const { name, at, setup } = pass;
    const { faults } = this.loading;
    using cleanup = new DisposableStack();
    const recordPass = await setup(this.gpu, cleanup.use(new DisposableStack()));
    const record = (frame: never): void => {
      try {
        if (at === "hdr" || at === "display") recordPost(name, recordPass, frame);
        else recordPass(frame);
        faults.clear(entry);
      } catch (error) {
        faults.report(entry, outcomeOf(pass), error);
        entry.skipped = true;
        this.#revision++;
        if (at === "hdr" || at === "display") throw new PassSkipped();
      }
    };
    return Object.assign(cleanup.move(), { name, at, record });
  }
}

function recordPost(name: string, record: (frame: never) => void, frame: PostFrame): void {
  let drawn = false;
  const draw: PostFrame["draw"] = (commands, reads) => {
    frame.draw(commands, reads);
    drawn = true;
  };
  record({ ...frame, draw } as never);
  if (!drawn) throw new BunsenError(`Pass "${name}" did not call draw, so there is no picture to pass on.`);
}

function outcomeOf({ name }: CustomPass): string {
  return `Pass "${name}" is skipped`;
}
