import type { Assets } from "../assets/assets.ts";
import type { Vec2 } from "../ecs/fields.ts";
import { type Box, toBox } from "./boxes.ts";
import { layOut } from "./layout.ts";
import type { UiElement } from "./options.ts";
import { Signature } from "./signature.ts";
import type { Typesetter } from "./text/typesetter.ts";
import type { Theme } from "./theme.ts";

/** The boxes of the elements that a frame shows. An element that is as it was in the frame before keeps its layout. */
export class Roots {
  /** The list is replaced when any of them is. */
  boxes: readonly Box[] = [];
  #signatures: Signature[] = [];
  readonly #surroundings = new Signature();

  constructor(
    private readonly typesetter: Typesetter,
    private readonly assets: Assets,
  ) {}

  /** `screen` is in units. */
  update(elements: readonly UiElement[], theme: Theme, screen: Vec2): void {
    this.#surroundings.add(theme);
    this.#surroundings.add(screen);
    if (this.#surroundings.changed()) this.#signatures = [];
    let boxes = elements.length === this.boxes.length ? undefined : this.boxes.slice(0, elements.length);
    try {
      for (let index = 0; index < elements.length; index++) {
        const element = elements[index];
        if (!this.#changed(index, element) && index < this.boxes.length) takeCallbacks(this.boxes[index], element);
        else {
          boxes ??= this.boxes.slice();
          boxes[index] = toBox(element, { theme, typesetter: this.typesetter, assets: this.assets });
          layOut(boxes[index], screen);
        }
      }
    } catch (error) {
      // They tell of boxes that were never kept.
      this.#signatures = [];
      throw error;
    }
    if (boxes) this.boxes = boxes;
  }

  #changed(index: number, element: UiElement): boolean {
    this.#signatures[index] ??= new Signature();
    const signature = this.#signatures[index];
    signature.add(element);
    this.#addDerived(signature, element);
    return signature.changed();
  }

  /** What layout depends on though the element does not hold it. */
  #addDerived(signature: Signature, element: UiElement): void {
    if (element.kind === "slider") signature.add(element.format && String(element.format(element.value)));
    else if (element.kind === "image") {
      const { width, height } = this.assets.texture(element.texture).image;
      signature.add(width);
      signature.add(height);
    } else if ("children" in element)
      for (let index = 0; index < element.children.length; index++)
        this.#addDerived(signature, element.children[index]);
  }
}

/** The elements look the same as the boxes' own, but their callbacks may not do the same. */
function takeCallbacks(box: Box, element: UiElement): void {
  box.element = element;
  if (!("children" in element)) return;
  for (let index = 0; index < element.children.length; index++)
    takeCallbacks(box.children[index], element.children[index]);
}
