/** What has happened between two ticks, or two frames. */
export class Changes {
  readonly pressed = new Set<string>();
  readonly released = new Set<string>();
  readonly repeated = new Set<string>();
  readonly movement = { x: 0, y: 0 };
  readonly wheel = { x: 0, y: 0 };
  typed = "";

  clear(): void {
    // Clearing a set gives it new storage, even when it is empty.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
    if (this.repeated.size > 0) this.repeated.clear();
    this.movement.x = this.movement.y = this.wheel.x = this.wheel.y = 0;
    this.typed = "";
  }
}

/** Hands changes to ticks, or to frames. What happens during one waits for the next, so all its systems see the same. */
export class ChangeQueue {
  current = new Changes();
  next = new Changes();
  running = false;

  get incoming(): Changes {
    return this.running ? this.next : this.current;
  }

  end(): void {
    const spent = this.current;
    spent.clear();
    this.current = this.next;
    this.next = spent;
    this.running = false;
  }
}
