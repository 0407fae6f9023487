import type { ClassFacts, Closure, Decision, MarketDate, Rulebook } from '@strikebook/rules';

export interface Listing {
  readonly decision: Decision;
  /** A position in the entry's `facts`. Null for an unknown class. */
  readonly facts: number | null;
  /** It matches another exchange's listing, so it is not one of the 30 strikes. */
  readonly matching: boolean;
  /** It was added during its first trading day. */
  readonly intraday: boolean;
  /** It was recorded after its listing date. */
  readonly late: boolean;
  /** The operator's reason for recording an undetermined series. */
  readonly override: string | null;
}

export interface Delisting {
  readonly symbol: string;
  readonly expiration: MarketDate;
  readonly strike: string;
  /** The first day on which it is no longer listed. */
  readonly date: MarketDate;
  readonly reason: string | null;
}

/** One batch in a venue's ledger, with all that is needed to decide it again. */
export interface LedgerEntry {
  readonly format: 1;
  readonly venue: string;
  readonly sequence: number;
  readonly recordedAt: string;
  readonly caller: string;
  /** The earliest date that it lists or delists on. It is sealed by that day's manifest at the latest. */
  readonly date: MarketDate;
  readonly listings: readonly Listing[];
  readonly delistings: readonly Delisting[];
  readonly facts: readonly ClassFacts[];
  readonly rulebooks: readonly Rulebook[];
  readonly closures: readonly Closure[];
}
