import { Calendar } from '../calendar/calendar.ts';
import type { MarketDate } from '../values/market-date.ts';
import { RULEBOOKS } from './built-in.ts';
import type { Rulebook } from './rulebook.ts';

/** An operator's amendment, as decisions and reports name it. */
export interface NamedAmendment {
  /** Of its file. */
  readonly name: string;
  readonly sha256: string;
  /** The ids of the versions that it adds or replaces, and of later ones that were built on those. */
  readonly rulebooks: readonly string[];
  /** The days that it closes or reopens. */
  readonly dates: readonly MarketDate[];
}

export interface ReferenceData {
  readonly rulebooks: readonly Rulebook[];
  readonly calendar: Calendar;
  readonly amendments?: readonly NamedAmendment[] | undefined;
}

export const BUILT_IN: ReferenceData = { rulebooks: RULEBOOKS, calendar: new Calendar() };
