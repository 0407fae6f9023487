import { Calendar } from '../calendar/calendar.ts';
import type { Closure, EarlyClose } from '../calendar/holidays.ts';
import type { MarketDate } from '../values/market-date.ts';
import type { ReferenceData } from './reference-data.ts';
import type { Rulebook } from './rulebook.ts';

/** What an operator adds with no release. Its rulebooks are whole, so a later change to their base cannot move them. */
export interface Amendment {
  readonly rulebooks: readonly Rulebook[];
  readonly closures: readonly Closure[];
  readonly earlyCloses: readonly EarlyClose[];
  /** Takes back one-off closures and early closes that were entered by mistake. */
  readonly reopened: readonly MarketDate[];
}

/** A version with the venue and date of an existing one replaces it. */
export function amended({ rulebooks, calendar }: ReferenceData, amendment: Amendment): ReferenceData {
  const closures = new Map([...calendar.closures, ...amendment.closures].map((closure) => [closure.date, closure]));
  for (const date of amendment.reopened) closures.delete(date);
  const early = [...calendar.earlyCloses, ...amendment.earlyCloses].filter(
    ({ date }) => !amendment.reopened.includes(date),
  );
  return {
    rulebooks: [...new Map([...rulebooks, ...amendment.rulebooks].map((rulebook) => [rulebook.id, rulebook])).values()],
    calendar: new Calendar([...closures.values()], early),
  };
}
