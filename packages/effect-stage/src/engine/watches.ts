import type { ActorContext, ActorRef, DownMessage, TerminationReason, WatchRef } from "@keelson/effect-actor";

interface Watch {
  readonly ref: ActorRef;
  readonly onDown: (reason: TerminationReason) => void;
  current?: WatchRef | undefined;
}

/** Watches that outlast a restart, which an actor's own do not. */
export class Watches {
  private ctx: ActorContext | undefined;
  private readonly all = new Set<Watch>();
  private readonly byRef = new WeakMap<WatchRef, Watch>();

  /** Returns a function that ends the watch. */
  add(ref: ActorRef, onDown: Watch["onDown"]): () => void {
    const watch: Watch = { ref, onDown };
    this.all.add(watch);
    this.arm(watch);
    return () => {
      if (this.all.delete(watch) && watch.current) this.ctx?.unwatch(watch.current);
    };
  }

  /** Makes them all again for a new incarnation. */
  renew(ctx: ActorContext): void {
    this.ctx = ctx;
    for (const watch of this.all) this.arm(watch);
  }

  notify({ watchRef, reason }: DownMessage): void {
    const watch = this.byRef.get(watchRef);
    if (watch && this.all.delete(watch)) watch.onDown(reason);
  }

  private arm(watch: Watch): void {
    watch.current = this.ctx?.watch(watch.ref);
    if (watch.current) this.byRef.set(watch.current, watch);
  }
}
