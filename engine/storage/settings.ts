import { existsSync } from "node:fs";
import { BunsenError, messageOf } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { checkOptions } from "../base/options.ts";
import type { World } from "../ecs/world.ts";
import {
  checkFileName,
  damaged,
  type Format,
  isObject,
  type JsonObject,
  keepIfUnsound,
  readDataFile,
  writeDataFile,
} from "./data-file.ts";
import type { DataFolder } from "./data-folder.ts";

const FORMAT: Format = { format: "bunsen-settings", version: 1, maxBytes: 2 ** 20 };
const MAX_DEPTH = 16;

/** A few values that outlast a run, in one file. */
export interface UserSettings<Values> {
  /** The values, with defaults for those that were never set. */
  get(world: World): Readonly<Values>;
  /** Changes the given values. They reach the disk within half a second, and when the app ends. */
  set(world: World, changes: Partial<Values>): void;
}

/** Declares settings: numbers, strings, booleans, and lists and objects of them. Each keeps the type of its default. */
export function defineSettings<Values extends object>(name: string, defaults: Values): UserSettings<Values> {
  checkFileName("settings", name);
  if (!isObject(defaults)) throw new TypeError(`The settings "${name}" need an object of defaults.`);
  const check = (values: object): void => {
    const problem = misfit(values, defaults, name);
    if (problem) throw new TypeError(`${problem}.`);
  };
  check(defaults);
  const fileIn = (world: World): SettingsFile => world.resource(SettingsFiles).open(name, defaults);
  return {
    get: (world) => fileIn(world).values as Values,
    set(world, changes) {
      checkOptions(`"${name}"`, changes, Object.keys(defaults));
      check(changes);
      fileIn(world).change(changes);
    },
  };
}

/** The settings files that an app has opened. */
export class SettingsFiles implements Disposable {
  readonly #files = new Map<string, SettingsFile>();

  constructor(
    private readonly folder: DataFolder,
    private readonly log: Log,
  ) {}

  open(name: string, defaults: JsonObject): SettingsFile {
    const create = (): SettingsFile => new SettingsFile(this.folder.toRead(`${name}.json`, FORMAT), defaults, this.log);
    const file = this.#files.getOrInsertComputed(name, create);
    file.useDefaults(defaults);
    return file;
  }

  write(): void {
    for (const file of this.#files.values()) file.write();
  }

  [Symbol.dispose](): void {
    this.write();
  }
}

/** No fault of the file or the disk stops the game: each is a warning. */
class SettingsFile {
  values: JsonObject = {};
  /** Only what was set, so that a new version's defaults apply to the rest. Names that are not known stay in it. */
  #chosen: JsonObject = {};
  #changed = false;
  /** A write that fails is tried again, but reported only once. */
  #failing = false;

  constructor(
    private readonly path: string,
    private defaults: JsonObject,
    private readonly log: Log,
  ) {
    try {
      if (existsSync(path)) this.#chosen = this.#read((problem) => log.warn(`${problem.message} Its default is used.`));
    } catch (error) {
      log.warn(`${messageOf(error)} The defaults are used.`);
    }
    this.#merge();
  }

  /** A module that is loaded again brings its defaults again. */
  useDefaults(defaults: JsonObject): void {
    if (defaults === this.defaults) return;
    this.defaults = defaults;
    this.#merge();
  }

  change(changes: JsonObject): void {
    if (Object.keys(changes).every((key) => Bun.deepEquals(changes[key], this.values[key]))) return;
    Object.assign(this.#chosen, structuredClone(changes));
    this.#changed = true;
    this.#merge();
  }

  write(): void {
    if (!this.#changed) return;
    const { format, version } = FORMAT;
    const refuse = (problem: BunsenError): never => {
      throw problem;
    };
    try {
      keepIfUnsound(this.path, () => this.#read(refuse), this.log);
      writeDataFile(this.path, `${JSON.stringify({ format, version, values: this.#chosen }, null, 2)}\n`, FORMAT);
      this.#changed = this.#failing = false;
    } catch (error) {
      if (!this.#failing) this.log.warn(messageOf(error));
      this.#failing = true;
    }
  }

  #merge(): void {
    const merged = withDefaults(this.#chosen, this.defaults) as JsonObject;
    const known = Object.keys(this.defaults).map((key) => [key, merged[key]]);
    this.values = frozen(structuredClone(Object.fromEntries(known)));
  }

  #read(report: (problem: BunsenError) => void): JsonObject {
    const { values } = readDataFile(this.path, FORMAT);
    if (!isObject(values)) throw damaged(this.path, 'its "values" is not an object');
    const fits = ([key, value]: [string, unknown]): boolean => {
      const problem = misfit(value, own(this.defaults, key), key);
      if (problem) report(new BunsenError(`${this.path}: ${problem}.`));
      return !problem;
    };
    return Object.fromEntries(Object.entries(values).filter(fits));
  }
}

const own = (object: unknown, key: string): unknown =>
  isObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;

function kindOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return "a list";
  if (isObject(value)) return Object.getPrototypeOf(value) === Object.prototype ? "an object" : undefined;
  if (typeof value === "boolean") return "true or false";
  return typeof value === "string" || Number.isFinite(value) ? `a ${typeof value}` : undefined;
}

/** Why a value is not of its default's type. The items of a list are held to the default's first. */
function misfit(value: unknown, model: unknown, path: string, depth: number = 0): string | undefined {
  if (depth > MAX_DEPTH) return `${path} is nested more than ${MAX_DEPTH} deep`;
  const wanted = kindOf(model) ?? kindOf(value) ?? "a finite number, string, boolean, list or object";
  if (kindOf(value) !== wanted) return `${path} must be ${wanted}, not ${Bun.inspect(value).slice(0, 60)}`;
  if (typeof value !== "object") return undefined;
  for (const [key, item] of Object.entries(value as object)) {
    const problem = misfit(item, Array.isArray(model) ? model[0] : own(model, key), `${path}.${key}`, depth + 1);
    if (problem) return problem;
  }
}

function withDefaults(value: unknown, model: unknown): unknown {
  if (!isObject(value) || !isObject(model)) return value ?? model;
  const keys = Object.keys({ ...model, ...value });
  return Object.fromEntries(keys.map((key) => [key, withDefaults(own(value, key), own(model, key))]));
}

/** So that assigning to a setting, which would never be written, is an error. */
function frozen<Value>(value: Value): Value {
  if (typeof value === "object") Object.values(value as object).forEach(frozen);
  return Object.freeze(value);
}
