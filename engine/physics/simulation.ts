import type { EventQueue } from "@dimforge/rapier3d-compat";
import type { Entity } from "../ecs/entity.ts";
import { childrenOf } from "../scene/transforms.ts";
import { Bodies, type Body } from "./bodies.ts";
import { Characters } from "./characters.ts";
import { Colliders, type Part } from "./colliders.ts";
import { CharacterController, Collider, Joint, RigidBody } from "./components.ts";
import { Joints } from "./joints.ts";
import { Poses } from "./pose.ts";
import { type Context, stepSpace } from "./rapier.ts";

/** Two colliders began or ceased to touch. */
export interface ContactChange {
  readonly parts: readonly [Part, Part];
  readonly started: boolean;
}

/**
 * Mirrors the world in Rapier and steps it. Things are freed as their components go, but made only when they are first
 * needed, by when an entity has all its components, in whatever order they came.
 */
export class Simulation implements Disposable {
  readonly bodies: Bodies;
  readonly colliders: Colliders;
  /** The bodies that have a force on them for the next step. */
  readonly forced = new Set<Body>();
  /** Those of the last tick. */
  changes: ContactChange[] = [];
  #gathered: ContactChange[] = [];
  readonly #joints: Joints;
  readonly #characters: Characters;
  readonly #events: EventQueue;
  #hasNewCharacter = false;
  #disposed = false;

  constructor(readonly context: Context) {
    const poses = new Poses(context.world);
    this.bodies = new Bodies(context, poses);
    this.colliders = new Colliders(context, poses, this.bodies);
    this.#joints = new Joints(context, this.bodies);
    this.#characters = new Characters(context, this.bodies, this.colliders);
    this.#events = new context.rapier.EventQueue(true);
    this.#observe();
  }

  /** Makes the bodies and colliders that are due. */
  update(): void {
    this.bodies.update();
    this.colliders.update();
  }

  /** Lets the tick's queries see what was spawned outside ticks, such as a level. */
  beforeTick(): void {
    if (this.colliders.stale.size === 0) return;
    this.update();
    this.#advance(0);
  }

  step(seconds: number): void {
    if (this.#isEmpty()) return;
    const { bodies, colliders, context } = this;
    bodies.update();
    colliders.follow();
    colliders.update();
    for (const body of bodies.all.list) bodies.push(body);
    this.#joints.update();
    // Its floor may be as new as it is.
    if (this.#hasNewCharacter) this.#advance(0);
    this.#hasNewCharacter = false;

    context.space.propagateModifiedBodyPositionsToColliders();
    for (const body of bodies.all.list) bodies.drive(body, seconds);
    this.#characters.move(seconds);
    this.#advance(seconds);
    bodies.pull();

    if (this.forced.size > 0) this.#endForces();
    if (this.changes.length === 0 && this.#gathered.length === 0) return;
    this.changes = this.#gathered;
    this.#gathered = [];
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#events.free();
    this.context.space.free();
  }

  /** With nothing to make, move or report, a step would change nothing. */
  #isEmpty(): boolean {
    const { bodies, colliders } = this;
    const due = bodies.stale.size + colliders.stale.size + this.#joints.stale.size;
    return due + bodies.all.size + colliders.byHandle.size + this.changes.length + this.#gathered.length === 0;
  }

  #endForces(): void {
    for (const { native } of this.forced) {
      native.resetForces(false);
      native.resetTorques(false);
    }
    this.forced.clear();
  }

  /** Rapier finds contacts and updates what queries search only in a step, which may take no time. */
  #advance(seconds: number): void {
    const { space } = this.context;
    space.timestep = seconds;
    stepSpace(space, this.#events);
    this.#events.drainCollisionEvents(this.#noteContact);
    this.colliders.forgetRemoved();
  }

  readonly #noteContact = (first: number, second: number, started: boolean): void => {
    const { byHandle } = this.colliders;
    const [a, b] = [byHandle.get(first), byHandle.get(second)];
    if (!a || !b) return;
    a.touching[started ? "add" : "delete"](b);
    b.touching[started ? "add" : "delete"](a);
    this.#gathered.push({ parts: [a, b], started });
  };

  #observe(): void {
    const { world } = this.context;
    const { bodies, colliders } = this;
    const markColliders = (entity: Entity): void => {
      if (colliders.all.has(entity)) colliders.stale.add(entity);
      for (const child of childrenOf(world, entity)) markColliders(child);
    };
    const removeBody = (entity: Entity): void => {
      const body = bodies.all.get(entity);
      if (!body) return;
      this.forced.delete(body);
      colliders.detach(body);
      bodies.remove(entity);
    };
    for (const [component, { stale }, free] of [
      [RigidBody, bodies, removeBody],
      [Collider, colliders, (entity: Entity) => colliders.remove(entity)],
      [Joint, this.#joints, (entity: Entity) => this.#joints.remove(entity)],
    ] as const) {
      const mark = (entity: Entity): void => void stale.add(entity);
      const remove = (entity: Entity): void => {
        if (!this.#disposed) free(entity);
        stale.delete(entity);
      };
      world.observe(component, { add: mark, set: mark, remove });
    }
    world.observe(RigidBody, { add: markColliders });
    world.observe(CharacterController, {
      add: (entity) => {
        bodies.stale.add(entity);
        this.#hasNewCharacter = true;
      },
      remove: (entity) => bodies.stale.add(entity),
    });
  }
}
