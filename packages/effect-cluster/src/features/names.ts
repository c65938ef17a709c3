import { type ActorRef, NameTakenError } from "@keelson/effect-actor";
import { type LocalActor, remoteOf } from "@keelson/effect-actor/extension";
import type { Claim } from "../backend/backend.js";
import type { Node } from "../node.js";
import { RemoteActor } from "../routing/remote-actor.js";
import type { Want } from "./claims.js";
import { checkName, isName, keys } from "./keys.js";

/** Names that are unique in the cluster. */
export class Names {
  constructor(private readonly node: Node) {}

  /** Throws if another node is known to have the name. The registry has the last word. */
  check(name: string): void {
    if (this.elsewhere(checkName("an actor's name", name))) throw new NameTakenError(name);
  }

  /** Keeps an actor from starting until the name is its own. Resolves to whether it got it. */
  async reserve(actor: LocalActor): Promise<boolean> {
    const start = actor.hold();
    const held = await this.defend(actor);
    start();
    return held;
  }

  /** Claims an actor's name for as long as it lives here, and stops the actor if the name goes to another. */
  async defend(actor: LocalActor, from?: string): Promise<boolean> {
    const { claims, refs } = this.node;
    const name = actor.name as string;
    const key = keys.name(name);
    let held = false;
    const want: Want = {
      value: JSON.stringify(refs.write(actor.ref)),
      from,
      onHeld: () => {
        held = true;
      },
      onRefused: (claim) => {
        if (this.holderIn(claim) === undefined) return false;
        this.node.log.warn("An actor stops, because another node has its name.", { name, holder: claim.holder });
        actor.fail(new NameTakenError(name));
        return true;
      },
    };
    actor.watch(() => claims.free(key, want));
    await claims.want(key, want);
    return held;
  }

  async lookUp(name: string): Promise<ActorRef | null> {
    const { directory, registry, port, spawning } = this.node;
    if (!isName(name)) return null;
    const ref = this.elsewhere(name) ?? port.lookUp(name);
    if (ref) return directory.known(ref.id)?.ref ?? ref;
    await spawning.awaited.get(name);
    await registry.sync();
    return this.elsewhere(name) ?? port.lookUp(name) ?? null;
  }

  private elsewhere(name: string): ActorRef | undefined {
    const claim = this.node.registry.get(keys.name(name));
    return claim && claim.holder !== this.node.id ? this.holderIn(claim) : undefined;
  }

  /** News of an actor's end can come before its name is freed. Such a claim is as good as gone. */
  private holderIn({ value }: Claim): ActorRef | undefined {
    const ref = this.node.refs.parse(value);
    const remote = ref && remoteOf(ref);
    return remote instanceof RemoteActor && remote.route.ended ? undefined : ref;
  }
}
