import type { InferableFact } from '@strikebook/rules';

/** So many series that nothing else explains show a fact. */
export const FEWEST_FOR = 3;
/** So many series that could have shown a fact, with none that does, deny it. */
export const FEWEST_AGAINST = 6;

export interface Evidence {
  readonly fact: InferableFact;
  /** For the type, whether the class is a fund. `thin` and `mixed` settle nothing. */
  readonly finding: 'yes' | 'no' | 'thin' | 'mixed';
  /** Series that nothing but this fact explains. */
  readonly showing: number;
  /** Series that it explains, but so might another fact that is not settled. */
  readonly ambiguous: number;
  /** Series that could have shown it. */
  readonly among: number;
  /** A few of the strikes or expirations that show it. */
  readonly examples: readonly string[];
}

export function findingOf({
  showing,
  ambiguous,
  among,
}: Pick<Evidence, 'showing' | 'ambiguous' | 'among'>): Evidence['finding'] {
  if (showing >= FEWEST_FOR) return 'yes';
  return showing + ambiguous === 0 && among >= FEWEST_AGAINST ? 'no' : 'thin';
}

export const examplesOf = (all: readonly string[]): string[] => [...new Set(all)].slice(0, 3);

export const total = <Item>(items: readonly Item[], amount: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);
