import type * as Skia from "@napi-rs/canvas";
import { readSource, type SourceFiles } from "../../assets/source-files.ts";
import { BunsenError } from "../../base/errors.ts";
import type { Rectangle } from "../../gpu/index.ts";
import { type Coverage, readCoverage } from "./font-file.ts";
import { type Line, MEASURING_SIZE, Ruler, type Run } from "./ruler.ts";
import { wrap } from "./wrap.ts";

/** Few, since every new score is a new text. One that was forgotten is put together again from runs that are not. */
const MAX_TEXTS = 512;
const MAX_FONT_BYTES = 64 * 2 ** 20;
/** How far fitting glyphs to the pixel grid and smoothing their edges may carry them beyond their measured shapes. */
const HINTING_PIXELS = 2;
/** No font has this noncharacter, so it is drawn as the first font's sign for a missing glyph. */
const MISSING = "\u{10ffff}";
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** A font file, from `ui.loadFont`. */
export class Font {
  /** @internal */
  constructor(
    /** The file that it came from. */
    readonly path: string,
    /** @internal */ readonly family: string,
    /** @internal */ readonly covers: Coverage,
  ) {}
}

/** A run at a size in pixels. With `outline`, the shape of a stroke that reaches this far around it. */
export interface Inscription {
  readonly run: Run;
  readonly size: number;
  readonly outline: number;
  /** How far it lies to the right of a whole pixel, from 0 up to 1. */
  readonly shift: number;
}

/** Shapes, measures and rasterizes text with Skia, in no fonts but those it was given. */
export class Typesetter {
  readonly #context: Skia.SKRSContext2D;
  /** By direction and families. Setting a context's font is slow, so each keeps its own. */
  readonly #rulers = new Map<string, Ruler>();
  readonly #fallback: Font;
  readonly #remembered = new Map<string, readonly Line[]>();

  static async create(): Promise<Typesetter> {
    const [skia, font] = await Promise.all([
      import("@napi-rs/canvas"),
      import("@expo-google-fonts/nunito/700Bold/Nunito_700Bold.ttf", { with: { type: "file" } }),
    ]);
    return new Typesetter(skia, font.default);
  }

  private constructor(
    private readonly skia: typeof Skia,
    defaultFont: string,
  ) {
    this.#context = skia.createCanvas(1, 1).getContext("2d");
    this.#fallback = this.load(defaultFont);
  }

  load(path: string, files?: SourceFiles): Font {
    const bytes = readSource(path, files, MAX_FONT_BYTES);
    const covers = readCoverage(bytes, path);
    // Skia has one list of fonts for the process. Named by content, those of two apps cannot clash.
    const family = `bunsen-${Bun.hash(bytes).toString(36)}`;
    const { GlobalFonts } = this.skia;
    if (!GlobalFonts.has(family) && !GlobalFonts.register(Buffer.from(bytes), family))
      throw new BunsenError(`Cannot load the font ${path}: its tables are damaged.`);
    return new Font(path, family, covers);
  }

  /** The lines of a text, within a `width` in ems. Each character comes from the first font that has it. */
  lines(text: string, preferred: readonly Font[], width: number): readonly Line[] {
    const fonts = [...preferred, this.#fallback];
    const families = fonts.map(({ family }) => `"${family}"`).join(",");
    if (this.#remembered.size > MAX_TEXTS) this.#remembered.clear();
    return this.#remembered.getOrInsertComputed(`${families} ${width} ${text}`, () =>
      text.split(/\r\n?|[\n\u2028\u2029]/).flatMap((paragraph) => {
        const direction = STARTS_RIGHT_TO_LEFT.test(paragraph) ? "rtl" : "ltr";
        const ruler = this.#ruler(families, direction);
        const lineOf = (part: string): Line => ruler.line(restrict(part, fonts));
        return wrap(paragraph.normalize().replaceAll("\t", " "), width, (part) => lineOf(part).width).map(lineOf);
      }),
    );
  }

  /** The whole pixels that an inscription may touch, from the left end of its baseline. */
  bounds({ run: { ink }, size, outline, shift }: Inscription): Rectangle {
    // Ink was measured to the nearest pixel of the measuring size.
    const reach = (ems: number): number => Math.ceil((ems + 1 / MEASURING_SIZE) * size + outline) + HINTING_PIXELS;
    const [left, top] = [reach(ink.left), reach(ink.above)];
    return { x: -left, y: -top, width: left + reach(ink.right) + Math.ceil(shift), height: top + reach(ink.below) };
  }

  /** A part of those bounds, in white, as RGBA with straight alpha. */
  rasterize({ run, size, outline, shift }: Inscription, { x, y, width, height }: Rectangle): Uint8ClampedArray {
    const { canvas } = this.#context;
    // Setting the size also drops the drawing commands that the canvas has recorded.
    canvas.width = width;
    canvas.height = height;
    const context = styled(this.#context, run, size);
    context.fillStyle = context.strokeStyle = "white";
    context.fillText(run.text, shift - x, -y);
    if (outline > 0) {
      context.lineJoin = "round";
      context.lineWidth = 2 * outline;
      context.strokeText(run.text, shift - x, -y);
    }
    return context.getImageData(0, 0, width, height).data;
  }

  #ruler(families: string, direction: Run["direction"]): Ruler {
    return this.#rulers.getOrInsertComputed(`${direction} ${families}`, () => {
      const context = styled(this.skia.createCanvas(1, 1).getContext("2d"), { families, direction }, MEASURING_SIZE);
      return new Ruler(context, families, direction);
    });
  }
}

function styled(
  context: Skia.SKRSContext2D,
  { families, direction }: Pick<Run, "families" | "direction">,
  size: number,
): Skia.SKRSContext2D {
  context.font = `${size}px ${families}`;
  context.direction = direction;
  context.textAlign = "left";
  return context;
}

/** Skia would look among the machine's fonts for what these lack, and a game would differ from one player to the next. */
function restrict(text: string, fonts: readonly Font[]): string {
  return text.replace(/./gsu, (character) => {
    const codePoint = character.codePointAt(0) as number;
    if (codePoint < 0x20) return "";
    if (INVISIBLE.test(character) || fonts.some((font) => font.covers(codePoint))) return character;
    return /\s/.test(character) ? " " : MISSING;
  });
}
