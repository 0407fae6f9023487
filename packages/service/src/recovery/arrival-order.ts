import type { TierTableSubject } from '@strikebook/manifest';
import { memo } from '@strikebook/rules';

export interface Arrived {
  readonly kind: string;
  readonly hashes: readonly string[];
  readonly at: Date;
}

/**
 * Imports that no journal orders. Their files' times do, unless the inbox was copied; so where an edition's signed
 * revisions show that one correction came after another, the two trade times.
 */
export function inSignedOrder<Each extends Arrived>(
  arrivals: readonly Each[],
  tables: readonly TierTableSubject[],
): Each[] {
  const editions = new Map<string, Map<string, [revision: number, position: number]>>();
  for (const { quarter, edition, revision, inputs } of tables) {
    const firstSeen = memo(editions, `${quarter} ${edition}`, () => new Map());
    for (const [position, { sha256 }] of inputs.entries()) memo(firstSeen, sha256, () => [revision, position]);
  }
  const byTime = arrivals.toSorted((one, other) => Number(one.at) - Number(other.at));
  const ordered = [...byTime];
  for (const firstSeen of editions.values()) {
    for (const kind of new Set(ordered.map((each) => each.kind))) {
      const places = ordered.flatMap((each, slot) => {
        const [revision, position] =
          (each.kind === kind && each.hashes.map((hash) => firstSeen.get(hash)).find(Boolean)) || [];
        // Within a revision, only closes and amendments are named in the order of their arrival.
        return revision
          ? [{ each, slot, revision, position: kind === 'prices' || kind === 'amendments' ? (position ?? 0) : 0 }]
          : [];
      });
      const sorted = places.toSorted((one, other) => one.revision - other.revision || one.position - other.position);
      for (const [at, { slot }] of places.entries()) ordered[slot] = sorted[at]?.each as Each;
    }
  }
  return ordered.map((each, slot) => ({ ...each, at: byTime[slot]?.at }));
}
