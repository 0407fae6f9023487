import type {
  ClassFacts,
  Closure,
  Decision,
  ExpirationKind,
  MarketDate,
  NamedAmendment,
  Reason,
  Rulebook,
} from '@strikebook/rules';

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
  /** It was recorded after its date. Absent in format 1. */
  readonly late?: boolean;
}

/** A series that was listed before the ledger knew of it. No rule was applied to it. */
export interface Adoption {
  /** The class, or the option root where that differs. */
  readonly symbol: string;
  /** The class of such a root, if the chain named it. */
  readonly underlying: string | null;
  readonly expiration: MarketDate;
  readonly strike: string;
  /** The day of the opening balance. It was listed on or before it. */
  readonly date: MarketDate;
  readonly kind: ExpirationKind | null;
  readonly matching: boolean;
}

/** An earlier listing, decided again after an import, with another result than it last had. */
export interface Recheck {
  /** On the entry's facts, for the listing's own listing date. */
  readonly decision: Decision;
  readonly facts: number | null;
  /** The entry that listed it. */
  readonly listedIn: number;
  /** Why it no longer passes. Empty when it passes again. */
  readonly failures: readonly Reason[];
}

/** Some series of a batch, with all that is needed to decide them again. */
export interface EntryContent {
  readonly listings: readonly Listing[];
  readonly delistings: readonly Delisting[];
  /** Absent in format 1. */
  readonly adoptions?: readonly Adoption[];
  readonly rechecks?: readonly Recheck[];
  readonly facts: readonly ClassFacts[];
  readonly rulebooks: readonly Rulebook[];
  readonly closures: readonly Closure[];
  /** The operator's, as they stood. */
  readonly amendments?: readonly NamedAmendment[];
}

/** One batch in a venue's ledger, or one part of a large batch. */
export interface LedgerEntry extends EntryContent {
  readonly format: 1 | 2;
  readonly venue: string;
  readonly sequence: number;
  readonly recordedAt: string;
  readonly caller: string;
  /** The earliest date of the whole batch. It is sealed by that day's manifest at the latest. */
  readonly date: MarketDate;
  /** How many imports there were when it was decided. Absent in format 1. */
  readonly imports?: number;
  /** When the clock showed an earlier day than the store had seen: the latest time seen, by which `late` was judged. */
  readonly notBefore?: string | undefined;
  /** From 1, and how many there are. Both are absent when the batch is whole. */
  readonly part?: number;
  readonly parts?: number;
}
