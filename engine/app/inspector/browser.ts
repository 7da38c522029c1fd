import { getAllEntities } from "bitecs";
import type { Component } from "../../ecs/component.ts";
import { type Entity, ID_SPACE } from "../../ecs/entity.ts";
import type { Field } from "../../ecs/fields.ts";
import type { World } from "../../ecs/world.ts";

/** A row of an entity's description: a component's name, or a field with its value. */
export interface Detail {
  label: string;
  value?: string;
  /** The entity that the value stands for. */
  link?: Entity;
}

/**
 * What is chosen among a world's components and entities. It takes no reference and makes no query, since either would
 * leave a mark on the world.
 */
export class EntityBrowser {
  component: Component | undefined;
  /** Those with the component, in rising order, as of the last `refresh`. */
  entities: readonly Entity[] = [];
  entity: Entity | undefined;
  /** The list that the arrow keys move in. */
  focus: "components" | "entities" = "components";
  /** In rows of the details. */
  scrolled = 0;

  constructor(private readonly world: World) {
    const [first] = this.components;
    this.chooseComponent(this.components.find(({ name }) => name === "Transform") ?? first);
  }

  get components(): Component[] {
    return this.world.components();
  }

  /** It looks at every entity. */
  refresh(): void {
    const { world, component } = this;
    const found = component ? getAllEntities(world).filter((entity) => world.has(entity, component)) : [];
    this.entities = found.sort((a, b) => a - b);
  }

  /** Call it after each frame: ids are reused, and the next holder of this one would pass for it. */
  dropDespawned(): void {
    if (this.entity !== undefined && !this.world.exists(this.entity)) this.entity = undefined;
  }

  chooseComponent(component: Component | undefined): void {
    this.component = component;
    this.focus = "components";
    this.refresh();
    if (!this.entities.includes(this.entity ?? -1)) this.entity = this.entities.at(0);
    this.scrolled = 0;
  }

  chooseEntity(entity: Entity): void {
    const has = (component: Component): boolean => this.world.has(entity, component);
    this.entity = entity;
    this.chooseComponent(this.component && has(this.component) ? this.component : this.components.find(has));
    this.entity = entity;
    this.focus = "entities";
  }

  /** Moves the choice in a list. */
  move(rows: number, list: EntityBrowser["focus"] = this.focus): void {
    const step = <Item>(items: readonly Item[], chosen: Item | undefined): Item | undefined =>
      items[Math.min(Math.max(items.indexOf(chosen as Item) + rows, 0), items.length - 1)];
    if (list === "components") this.chooseComponent(step(this.components, this.component));
    else this.entity = step(this.entities, this.entity);
    this.focus = list;
  }

  /** The chosen entity as it is now, with the chosen component first. */
  details(): Detail[] {
    const { world, entity } = this;
    if (entity === undefined || !world.exists(entity)) return [];
    return this.components
      .filter((component) => world.has(entity, component))
      .sort((a, b) => Number(b === this.component) - Number(a === this.component))
      .flatMap((component) => [
        { label: component.name },
        ...Object.entries(world.get(entity, component)).map(([label, value]) => ({
          label,
          ...this.#describe(value, component.schema[label]),
        })),
      ]);
  }

  #describe(value: unknown, { refersTo }: Field): Omit<Detail, "label"> {
    if (typeof value !== "number" || !refersTo) return { value: [value].flat().map(spell).join("  ") };
    if (value === 0) return { value: "none" };
    if (refersTo !== "entityRef" && refersTo !== "entityId") return { value: `${refersTo} ${value}` };
    const link = refersTo === "entityRef" ? this.world.resolve(value) : value;
    return { value: `#${value % ID_SPACE}${link === undefined ? " (gone)" : ""}`, link };
  }
}

function spell(value: unknown): string {
  if (typeof value !== "number" || Number.isInteger(value)) return String(value);
  return Math.abs(value) < 0.001 ? value.toExponential(1) : value.toFixed(3);
}
