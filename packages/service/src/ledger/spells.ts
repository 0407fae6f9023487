import type { LedgerEntry } from '@strikebook/manifest';
import { classKey, type ExpirationKind, type MarketDate } from '@strikebook/rules';

export interface ListedSeries {
  readonly symbol: string;
  readonly expiration: MarketDate;
  readonly strike: string;
  /** For an adopted series, the day of the opening balance. */
  readonly listingDate: MarketDate;
  readonly kind: ExpirationKind | null;
  readonly matching: boolean;
  readonly intraday: boolean;
  readonly late: boolean;
  readonly override: string | null;
  readonly sequence: number;
  readonly recordedAt: string;
  readonly caller: string;
  /** The first day on which it is no longer listed. */
  readonly delistedOn: MarketDate | null;
  readonly adopted?: boolean;
}

export type Ending = Pick<ListedSeries, 'symbol' | 'expiration' | 'strike' | 'sequence' | 'delistedOn'>;
export type Change = ListedSeries | Ending;

type Grouped = Pick<ListedSeries, 'symbol' | 'expiration'>;
export const groupOf = ({ symbol, expiration }: Grouped): string => `${classKey(symbol)} ${expiration}`;

export const isListedOn = (
  { listingDate, expiration, delistedOn }: Pick<ListedSeries, 'listingDate' | 'expiration' | 'delistedOn'>,
  date: MarketDate,
): boolean => listingDate <= date && date <= expiration && !(delistedOn && delistedOn <= date);

export function changesOf({
  listings,
  delistings,
  adoptions = [],
  sequence,
  recordedAt,
  caller,
}: LedgerEntry): Change[] {
  return [
    ...listings.map(
      ({ decision: { symbol, expiration, strike, listingDate, facts }, matching, intraday, late, override }) => ({
        symbol,
        expiration: expiration as MarketDate,
        strike,
        listingDate: listingDate as MarketDate,
        kind: facts.kind,
        matching,
        intraday,
        late,
        override,
        sequence,
        recordedAt,
        caller,
        delistedOn: null,
      }),
    ),
    ...adoptions.map(({ symbol, expiration, strike, date, kind, matching }) => ({
      symbol,
      expiration,
      strike,
      listingDate: date,
      kind,
      matching,
      intraday: false,
      late: false,
      override: null,
      sequence,
      recordedAt,
      caller,
      delistedOn: null,
      adopted: true,
    })),
    ...delistings.map(({ symbol, expiration, strike, date }) => ({
      symbol,
      expiration,
      strike,
      sequence,
      delistedOn: date,
    })),
  ];
}

/** The least that a spell is made from. */
export type Start = Pick<ListedSeries, 'expiration' | 'strike' | 'sequence' | 'listingDate' | 'delistedOn'>;

export const inOrder = (one: string, other: string): number => (one < other ? -1 : Number(one > other));

/**
 * The spells for which one class's series are listed. Changes take effect in the order of their dates, not of their
 * recording, so that a back-fill can bring a listing or a delisting forward.
 */
export function spellsOf<Spell extends Start>(changes: readonly (Spell | Omit<Ending, 'symbol'>)[]): Spell[] {
  const dateOf = (change: (typeof changes)[number]): string =>
    'listingDate' in change ? change.listingDate : String(change.delistedOn);
  const spells: Spell[] = [];
  const open = new Map<string, number>();
  for (const change of changes.toSorted(
    (one, other) => inOrder(dateOf(one), dateOf(other)) || one.sequence - other.sequence,
  )) {
    const id = `${change.expiration} ${change.strike}`;
    const at = open.get(id);
    if ('listingDate' in change) {
      if (at === undefined) open.set(id, spells.push(change) - 1);
    } else if (at !== undefined) {
      spells[at] = { ...(spells[at] as Spell), delistedOn: change.delistedOn };
      open.delete(id);
    }
  }
  return spells;
}
