import { Inlet } from "../coordination/inlet.js";
import { Outlet } from "../coordination/outlet.js";
import { asVoid, flatMap } from "../effect/compose.js";
import { catchWith, orDie } from "../effect/errors.js";
import { forkDaemon } from "../effect/fork.js";
import { interruptible } from "../effect/interruption.js";
import { acquireUseRelease } from "../effect/resources.js";
import { report } from "../logging/report.js";
import { fail } from "../runtime/cause.js";
import { type AnyEffect, suspend, unit, withFiber, withServices } from "../runtime/primitive.js";
import { type Definition, keyOf } from "./definition.js";

const END = Symbol();

/** Runs `body` beside a worker that handles its payloads in order, and waits for the worker to handle them all. */
export const withWorker = (
  body: AnyEffect,
  definition: Definition & { readonly capacity: number },
  handler: (payload: unknown) => AnyEffect,
): AnyEffect =>
  withFiber(({ services }) => {
    const inlet = new Inlet<unknown>(definition.capacity, "wait");
    const { take } = new Outlet(inlet);
    let open = true;

    const handleOne = (payload: unknown): AnyEffect =>
      catchWith(
        suspend(() => handler(payload)),
        (cause, fiber) => {
          report(fiber, `The handler of "${definition.name}" failed.`, cause);
          return unit;
        },
      );
    const work: AnyEffect = flatMap(take, (payload) =>
      payload === END ? unit : flatMap(handleOne(payload), () => work),
    );

    const submit = (payload: unknown): AnyEffect => {
      if (open) return asVoid(inlet.offer(payload));
      report({ services }, `"${definition.name}" was performed after its handler had returned.`, fail(payload));
      return unit;
    };

    return acquireUseRelease(
      forkDaemon(interruptible(work)),
      () => withServices(body, services.add(keyOf(definition), submit)),
      (worker) => {
        open = false;
        return flatMap(inlet.offer(END), () => orDie(worker));
      },
    );
  });
