import { type MarketDate, memo } from '@strikebook/rules';
import { type Change, type Ending, type ListedSeries, type Start, spellsOf, withoutFindings } from './spells.ts';

export type Spell = Start & Pick<ListedSeries, 'matching' | 'kind' | 'adopted'>;
type Step = Spell | Omit<Ending, 'symbol'>;

/** Later than any entry, for a change that is not recorded yet. */
export const UNRECORDED = Number.MAX_SAFE_INTEGER;

const counts = ({ matching, listingDate, delistedOn }: Spell, day: string): boolean =>
  !matching && listingDate <= day && !(delistedOn && delistedOn <= day);

/** The strikes of one class and expiration over time, and how many of them count on each day. */
export class Places {
  readonly #strikes = new Map<string, Step[]>();
  /** By how much the count moves on a day. Made when first needed, since only a weekly has a limit. */
  #moves: Map<string, number> | undefined;

  constructor(changes: readonly Change[] = []) {
    for (const change of withoutFindings(changes)) memo(this.#strikes, change.strike, () => []).push(change);
  }

  get strikes(): number {
    return this.#strikes.size;
  }

  spellsOf(strike: string): Spell[] {
    const steps = this.#strikes.get(strike);
    return steps ? spellsOf<Spell>(steps) : [];
  }

  /** The most strikes that count on any day from this one on. */
  mostFrom(date: MarketDate): number {
    if (this.strikes === 0) return 0;
    const days = this.#counts([date]).filter(([day]) => day >= date);
    return Math.max(...days.map(([, count]) => count));
  }

  /**
   * Makes a change, unless its strike would come to count on a day that is full. A delisting can do that too, when it
   * ends an earlier spell and so lets a later listing take effect.
   */
  add(step: Step, limit?: number): boolean {
    const steps = [...(this.#strikes.get(step.strike) ?? []), step];
    if (limit !== undefined || this.#moves) {
      const [before, after] = [this.spellsOf(step.strike), spellsOf<Spell>(steps)];
      const isNew = (day: string): boolean =>
        after.some((spell) => counts(spell, day)) && !before.some((spell) => counts(spell, day));
      const turns = [...before, ...after].flatMap(({ listingDate, delistedOn }) => [
        listingDate,
        delistedOn ?? listingDate,
      ]);
      if (this.#counts(turns).some(([day, count]) => count >= (limit ?? Number.POSITIVE_INFINITY) && isNew(day)))
        return false;
      this.#move(before, -1);
      this.#move(after, 1);
    }
    this.#strikes.set(step.strike, steps);
    return true;
  }

  /** The count on each day on which it moves, and on some others, in order. */
  #counts(others: readonly string[]): [day: string, count: number][] {
    if (!this.#moves) {
      this.#moves = new Map();
      for (const strike of this.#strikes.keys()) this.#move(this.spellsOf(strike), 1);
    }
    const moves = this.#moves;
    let count = 0;
    return [...new Set([...moves.keys(), ...others])].sort().map((day) => {
      count += moves.get(day) ?? 0;
      return [day, count];
    });
  }

  #move(spells: readonly Spell[], by: number): void {
    const moves = this.#moves as Map<string, number>;
    for (const { matching, listingDate, delistedOn } of spells) {
      if (matching) continue;
      moves.set(listingDate, (moves.get(listingDate) ?? 0) + by);
      if (delistedOn) moves.set(delistedOn, (moves.get(delistedOn) ?? 0) - by);
    }
  }
}

/** One class's changes, by expiration. */
export function placesOf(changes: readonly Change[]): (expiration: MarketDate) => Places {
  const [grouped, made] = [new Map<MarketDate, Change[]>(), new Map<MarketDate, Places>()];
  for (const change of changes) memo(grouped, change.expiration, () => []).push(change);
  return (expiration) => made.get(expiration) ?? memo(made, expiration, () => new Places(grouped.get(expiration)));
}
