import { BunsenError } from "../base/errors.ts";

declare const payloadBrand: unique symbol;

/** A kind of message between systems. */
export interface EventType<Payload = void> {
  /** Unique within a game. */
  readonly eventName: string;
  /** Only carries the payload's type. */
  readonly [payloadBrand]?: Payload;
}

/** Declares an event, for `world.send` and `world.read`. Like a component, it is known by its name. */
export function defineEvent<Payload = void>(name: string): EventType<Payload> {
  if (typeof name !== "string") throw new TypeError('An event needs a name: defineEvent("Hit").');
  return { eventName: name };
}

interface Queue {
  /** Rising. Events of all types are numbered together. */
  readonly numbers: number[];
  readonly payloads: unknown[];
}

const NONE: readonly never[] = Object.freeze([]);

/** A system reads what was sent between the start of its last turn and the start of this one, whatever its stage. */
export class Events {
  readonly #queues = new Map<string, Queue>();
  /** For each system, how many events had been sent when its last turn began. */
  readonly #marks = new Map<string, number>();
  #sent = 0;
  /** All events before this one are forgotten. */
  #kept = 0;
  #from: number | undefined;
  #to = 0;

  send(type: EventType<unknown>, payload: unknown): void {
    const queue = this.#queue(type);
    queue.numbers.push(this.#sent++);
    queue.payloads.push(payload);
  }

  read<Payload>(type: EventType<Payload>): readonly Payload[] {
    const { numbers, payloads } = this.#queue(type);
    if (this.#from === undefined)
      throw new BunsenError(`${type.eventName} events can be read only in a system that runs each tick or frame.`);
    const start = countBelow(numbers, this.#from);
    const end = countBelow(numbers, this.#to);
    return start === end ? NONE : (payloads.slice(start, end) as Payload[]);
  }

  /** Events are kept from now on until each of these systems has had a turn. */
  setReaders(systems: ReadonlySet<string>): void {
    for (const system of this.#marks.keys()) if (!systems.has(system)) this.#marks.delete(system);
    for (const system of systems) this.#marks.getOrInsert(system, 0);
  }

  beginTurn(system: string): void {
    this.#from = this.#marks.get(system);
    this.#to = this.#sent;
    this.#marks.set(system, this.#sent);
  }

  endTurns(): void {
    this.#from = undefined;
  }

  /** Forgets the events that every system has had its turn to read. */
  prune(): void {
    if (this.#kept === this.#sent) return;
    let oldest = this.#sent;
    for (const mark of this.#marks.values()) oldest = Math.min(oldest, mark);
    this.#kept = oldest;
    for (const { numbers, payloads } of this.#queues.values()) {
      const count = countBelow(numbers, oldest);
      if (count === 0) continue;
      numbers.splice(0, count);
      payloads.splice(0, count);
    }
  }

  #queue(type: EventType<unknown>): Queue {
    if (!type?.eventName) throw new TypeError(`${Bun.inspect(type)} is not an event. Make one with defineEvent.`);
    return this.#queues.getOrInsertComputed(type.eventName, createQueue);
  }
}

const createQueue = (): Queue => ({ numbers: [], payloads: [] });

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
