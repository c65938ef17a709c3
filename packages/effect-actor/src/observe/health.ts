import { Duration, Effect } from "@keelson/effect-core";
import type { Host } from "../system/host.js";

export type HealthStatus = "healthy" | "degraded" | "unhealthy";

export interface ComponentHealth {
  readonly name: string;
  readonly status: HealthStatus;
  readonly message?: string | undefined;
  /** Set to `false` by a component that works, but should get no new requests. */
  readonly ready?: boolean | undefined;
  readonly details?: Readonly<Record<string, unknown>> | undefined;
}

export interface HealthCheckable {
  getHealth(): ComponentHealth | PromiseLike<ComponentHealth>;
}

export interface HealthReport {
  readonly nodeId: string | undefined;
  /** The worst of the components'. */
  readonly status: HealthStatus;
  readonly components: readonly ComponentHealth[];
}

const NEARLY_FULL = 0.8;

export function systemHealth(host: Host): ComponentHealth {
  const details = { actorCount: 0, totalMailboxSize: 0, nearlyFullMailboxes: 0, deadLetters: host.deadLetters.count };
  host.roots.walk(({ mailbox, settings }) => {
    details.actorCount++;
    details.totalMailboxSize += mailbox.size;
    if (mailbox.size >= settings.maxSize * NEARLY_FULL) details.nearlyFullMailboxes++;
  });
  const health = (status: HealthStatus, message: string, ready: boolean): ComponentHealth => ({
    name: "ActorSystem",
    status,
    message,
    ready,
    details,
  });
  if (host.phase === "stopped") return health("unhealthy", "The system has shut down.", false);
  if (host.failedActor)
    return health("unhealthy", `The failure of ${host.failedActor} was escalated to the top.`, false);
  if (host.phase === "stopping") return health("degraded", "The system is shutting down.", false);
  if (details.nearlyFullMailboxes > 0) return health("degraded", "Some mailboxes are nearly full.", true);
  return health("healthy", "The system is healthy.", true);
}

/** Combines the health of several components, for liveness and readiness probes. */
export class HealthAggregator {
  private readonly components = new Map<string, HealthCheckable>();
  private readonly timeout: number;

  /** A component that throws, or takes longer than `timeout` (default 2 seconds), counts as unhealthy. */
  constructor(
    private readonly nodeId?: string,
    options?: { readonly timeout?: Duration.DurationInput },
  ) {
    this.timeout = Duration.toMillis(options?.timeout ?? 2000);
  }

  register(name: string, component: HealthCheckable): this {
    this.components.set(name, component);
    return this;
  }

  unregister(name: string): boolean {
    return this.components.delete(name);
  }

  async getHealth(): Promise<HealthReport> {
    const components = await Promise.all(
      Array.from(this.components, ([name, component]) => this.check(name, component)),
    );
    const worst = (["unhealthy", "degraded"] as const).find((status) =>
      components.some((each) => each.status === status),
    );
    return { nodeId: this.nodeId, status: worst ?? "healthy", components };
  }

  /** Liveness: no component is unhealthy. */
  async isAlive(): Promise<boolean> {
    return (await this.getHealth()).status !== "unhealthy";
  }

  /** Readiness: it is alive, and no component asks for requests to stay away. */
  async isReady(): Promise<boolean> {
    const { status, components } = await this.getHealth();
    return status !== "unhealthy" && components.every(({ ready }) => ready !== false);
  }

  private check(name: string, component: HealthCheckable): Promise<ComponentHealth> {
    const health = Effect.timeout(
      Effect.tryPromise(async () => component.getHealth()),
      this.timeout,
    );
    return Effect.runPromise(
      Effect.match(health, {
        onSuccess: (found): ComponentHealth => ({ ...found, name }),
        onFailure: ({ message }): ComponentHealth => ({ name, status: "unhealthy", message }),
      }),
    );
  }
}
