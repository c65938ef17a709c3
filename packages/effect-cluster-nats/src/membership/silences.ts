import type { Entry, MemberRecord } from "../store/records.js";

/**
 * Counts how long members have gone without renewing. It has no clock: time passes only when it is told so, which a
 * node does for as long as the broker answers it. So an outage that silences everybody expels nobody.
 */
export class Silences {
  #byKey = new Map<string, { readonly heard: string; readonly millis: number }>();

  /** Notes that at least `millis` have passed since the last call. Gives the members whose leases have run out. */
  pass(millis: number, members: readonly Entry<MemberRecord>[]): Entry<MemberRecord>[] {
    this.#byKey = new Map(
      members.map(({ key, revision, content }) => {
        // A bucket that was lost and made again uses its revisions a second time.
        const heard = `${content.session} ${revision}`;
        const known = this.#byKey.get(key);
        return [key, { heard, millis: known?.heard === heard ? known.millis + millis : 0 }];
      }),
    );
    return members.filter(({ key, content }) => (this.#byKey.get(key)?.millis ?? 0) >= content.leaseMs);
  }
}
