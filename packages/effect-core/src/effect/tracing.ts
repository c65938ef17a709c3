import type { Span, SpanOptions, Tracer } from "../logging/span.js";
import { passThrough } from "../logging/trace.js";
import { SPAN, spanOf, TRACER } from "../logging/write.js";
import { activitiesOf } from "../runtime/activity.js";
import { clockOf } from "../runtime/clock.js";
import { dual } from "../runtime/dual.js";
import { NoSuchElementException } from "../runtime/exceptions.js";
import { type AsyncScope, captureAsyncScope } from "../runtime/host.js";
import { type OptionKeys, warnOfUnknownOptions } from "../runtime/misuse.js";
import {
  type Effect,
  failCause,
  succeed,
  suspend,
  sync,
  unit,
  wait,
  withFiber,
  withServices,
} from "../runtime/primitive.js";
import type { Services } from "../runtime/services.js";
import { flatMap } from "./compose.js";
import { fail } from "./create.js";
import { catchWith } from "./errors.js";
import { ensuring, onExit, uninterruptibleMask } from "./interruption.js";
import { type Annotate, type Annotations, annotatesFirst, entriesOf, type Fields } from "./logging.js";
import { changeServices } from "./services.js";
import { UNTRACED, UntracedSpan } from "./untraced.js";

const KEYS: OptionKeys<SpanOptions> = { attributes: true, kind: true, parent: true, root: true };

const SPAN_ANNOTATIONS = "@keelson/SpanAnnotations";

const enter = (scope: AsyncScope): Effect<void> =>
  wait((fiber) => {
    fiber.asyncScope = scope;
    fiber.yieldThen(unit);
  });

const inAsyncScope = <A, E, R>(self: Effect<A, E, R>, scope: AsyncScope, outer: AsyncScope): Effect<A, E, R> =>
  ensuring(
    flatMap(enter(scope), () => self),
    enter(outer),
  );

export const checkSpanOptions = (options: SpanOptions | undefined): void =>
  warnOfUnknownOptions("A span", options, KEYS);

const parentOf = (services: Services, key: string, options: SpanOptions | undefined): Span | undefined =>
  options?.root ? undefined : (options?.parent ?? services.get<Span | undefined>(key, undefined));

/** The services inside a span that no tracer records. */
export const untraced = (services: Services, name: string, options: SpanOptions | undefined): Services =>
  services.add(UNTRACED, new UntracedSpan(name, parentOf(services, UNTRACED, options)));

export function startSpan(tracer: Tracer, services: Services, name: string, options: SpanOptions | undefined): Span {
  const shared = services.get<Annotations | undefined>(SPAN_ANNOTATIONS, undefined);
  const given = shared ? { ...options, attributes: { ...shared, ...options?.attributes } } : options;
  const parent = parentOf(services, SPAN, options);
  const startTime = clockOf(services).now();
  // On Node 20, a spread that is followed by a new key takes ten times as long as `Object.assign`.
  return tracer.startSpan(name, given ? Object.assign({}, given, { parent, startTime }) : { parent, startTime });
}

export function traced<A, E, R>(
  self: Effect<A, E, R>,
  name: string,
  options?: SpanOptions,
  site?: Error,
): Effect<A, E, R> {
  checkSpanOptions(options);
  const noting: Effect<A, E, R> = catchWith(self, (cause) => failCause(passThrough(cause, name, site)));
  return withFiber(({ services }) => {
    const named = (activitiesOf(services)?.around(noting, "span", name) ?? noting) as Effect<A, E, R>;
    const tracer = services.get<Tracer | undefined>(TRACER, undefined);
    if (tracer === undefined) return withServices(named, untraced(services, name, options));
    return uninterruptibleMask((restore) =>
      suspend(() => {
        const span = startSpan(tracer, services, name, options);
        const body = restore(withServices(named, services.add(SPAN, span)));
        const scope = tracer.activate?.(span, captureAsyncScope);
        return onExit(scope ? inAsyncScope(body, scope, captureAsyncScope()) : body, (exit) =>
          sync(() => span.end(clockOf(services).now(), exit)),
        );
      }),
    );
  });
}

/** Runs the effect in a span. The name also shows in `Cause.pretty`, with or without a tracer. */
export const withSpan: {
  (name: string, options?: SpanOptions): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R>;
  <A, E, R>(self: Effect<A, E, R>, name: string, options?: SpanOptions): Effect<A, E, R>;
} = /* @__PURE__ */ dual((first) => typeof first !== "string", traced);

/** Sends the effect's spans to `tracer`. */
export const withTracer: {
  (tracer: Tracer): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R>;
  <A, E, R>(self: Effect<A, E, R>, tracer: Tracer): Effect<A, E, R>;
} = /* @__PURE__ */ dual(2, (self, tracer) => changeServices(self, (services) => services.add(TRACER, tracer)));

/** Gives the current span. Fails outside any span. Without a tracer, the span has a name and ids, and records nothing. */
export const currentSpan: Effect<Span, NoSuchElementException> = /* @__PURE__ */ withFiber(({ services }) => {
  const span = spanOf(services) ?? services.get<Span | undefined>(UNTRACED, undefined);
  return span ? succeed(span) : fail(new NoSuchElementException("There is no current span."));
});

/** Adds attributes to the current span, if there is one. */
export const annotateCurrentSpan = (...[key, value]: Fields): Effect<void> =>
  withFiber(({ services }) => {
    const span = spanOf(services);
    if (span) for (const entry of entriesOf(key, value)) span.attribute(...entry);
    return unit;
  });

/** Adds attributes to every span that the effect starts. */
export const annotateSpans: Annotate = /* @__PURE__ */ dual(annotatesFirst, (self, key, value) =>
  changeServices(self, (services) =>
    services.add(SPAN_ANNOTATIONS, {
      ...services.get(SPAN_ANNOTATIONS, {}),
      ...Object.fromEntries(entriesOf(key, value)),
    }),
  ),
);
