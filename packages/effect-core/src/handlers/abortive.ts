import { report } from "../logging/report.js";
import { fail, type Interrupt, InterruptedException, interrupt } from "../runtime/cause.js";
import type { AnyExit } from "../runtime/exit.js";
import type { FiberRuntime } from "../runtime/fiber.js";
import { Group } from "../runtime/group.js";
import { type AnyEffect, suspend } from "../runtime/primitive.js";
import { type Definition, keyOf } from "./definition.js";

/** What the handled code finds among its services. */
export interface AbortiveHandler {
  /** Ends the handled code, and returns what the caller must unwind with. */
  abort(payload: unknown): Interrupt;
}

/** Runs the handled code in a fiber of its own, so that an abort can interrupt all of it from anywhere. */
export class AbortiveScope extends Group implements AbortiveHandler {
  private unwinding: Interrupt | undefined = undefined;

  constructor(
    parent: FiberRuntime,
    body: AnyEffect,
    private readonly definition: Definition,
    private readonly handler: (payload: unknown) => AnyEffect,
  ) {
    super(parent);
    const member = this.add(0, body, parent.services.add(keyOf(definition), this));
    // An abort must get through in any region. Interrupts from outside still stop at an uninterruptible parent.
    member.interruptible = true;
    member.start();
  }

  abort(payload: unknown): Interrupt {
    if (this.unwinding) return this.unwinding;
    const { name } = this.definition;
    const reason: InterruptedException = Object.create(InterruptedException.prototype);
    reason.message = `The work was ended by "${name}".`;
    const unwinding = interrupt(reason);
    if (this.outcome === undefined) {
      this.unwinding = unwinding;
      this.decide(
        suspend(() => this.handler(payload)),
        unwinding,
      );
    } else report(this.parent, `"${name}" was performed after its handler had returned.`, fail(payload));
    return unwinding;
  }

  protected memberEnded(_: number, exit: AnyExit): void {
    this.adopt(exit);
  }

  protected override cancel(interruption: Interrupt): AnyEffect | undefined {
    if (this.outcome === undefined) this.unwinding = interruption;
    return super.cancel(interruption);
  }
}
