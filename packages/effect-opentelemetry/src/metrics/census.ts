// Metrics that are read off the supervision tree when a reader collects.
import { type ActorSnapshot, TelemetryEvents } from "@keelson/effect-actor";
import type { Attributes, BatchObservableResult } from "@opentelemetry/api";
import { allOf, type Stop } from "./meter.js";
import { listen, type Observation } from "./observation.js";

interface Tally {
  actors: number;
  queued: number;
  deepest: number;
  /** Absent for kinds that are not stages. */
  buffered: number | undefined;
}

function* everyActor(roots: readonly ActorSnapshot[]): Generator<ActorSnapshot> {
  // Not recursive, because a tree may be deeper than the stack.
  const families = [roots];
  for (let family = families.pop(); family; family = families.pop()) {
    for (const actor of family) {
      yield actor;
      if (actor.children.length > 0) families.push(actor.children);
    }
  }
}

/** Keeps `sizes` at the buffer size that each living producer last told of. A buffer outlasts a restart. */
function followBuffers(observation: Observation, sizes: Map<unknown, number>): Stop {
  const { actor, genStage } = TelemetryEvents;
  return allOf([
    listen(observation, [genStage.dispatch], (_event, { buffer_size = 0 }, { producer_id }) => {
      sizes.set(producer_id, buffer_size);
    }),
    listen(
      observation,
      [[...actor.stop, "stop"]],
      (_event, _measurements, { actor_id }) => void sizes.delete(actor_id),
    ),
  ]);
}

export function observeCensus(observation: Observation): Stop {
  const { system, meter, kinds } = observation;
  const live = meter.createObservableUpDownCounter("keelson.actor.live", {
    description: "Actors that have not stopped for good.",
    unit: "{actor}",
  });
  const queued = meter.createObservableUpDownCounter("keelson.actor.mailbox.depth", {
    description: "Messages that wait in all mailboxes of this kind.",
    unit: "{message}",
  });
  const deepest = meter.createObservableGauge("keelson.actor.mailbox.max_depth", {
    description: "Messages that wait in the fullest mailbox of this kind.",
    unit: "{message}",
  });
  const buffered = meter.createObservableUpDownCounter("keelson.stage.buffer.size", {
    description: "Events that producers of this kind hold for want of demand.",
    unit: "{event}",
  });

  const bufferSizes = new Map<unknown, number>();
  // A kind stays here after its last actor has gone: unless it is told 0, the SDK repeats the last value.
  const tallies = new Map<Attributes, Tally>();

  function count({ id, kind, mailboxSize }: ActorSnapshot): void {
    const labels = kinds.labelsFor(kind);
    const tally = tallies.get(labels) ?? { actors: 0, queued: 0, deepest: 0, buffered: undefined };
    tallies.set(labels, tally);
    tally.actors++;
    tally.queued += mailboxSize;
    tally.deepest = Math.max(tally.deepest, mailboxSize);
    const size = bufferSizes.get(id);
    if (size !== undefined) tally.buffered = (tally.buffered ?? 0) + size;
  }

  function report(result: BatchObservableResult): void {
    for (const tally of tallies.values()) {
      tally.actors = tally.queued = tally.deepest = 0;
      tally.buffered &&= 0;
    }
    for (const actor of everyActor(system.inspect().actors)) count(actor);
    for (const [labels, tally] of tallies) {
      result.observe(live, tally.actors, labels);
      result.observe(queued, tally.queued, labels);
      result.observe(deepest, tally.deepest, labels);
      if (tally.buffered !== undefined) result.observe(buffered, tally.buffered, labels);
    }
  }

  const instruments = [live, queued, deepest, buffered];
  meter.addBatchObservableCallback(report, instruments);
  return allOf([
    followBuffers(observation, bufferSizes),
    () => meter.removeBatchObservableCallback(report, instruments),
  ]);
}
