import type { Calendar } from '../calendar/calendar.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Reason, reason } from '../values/decision.ts';
import type { MarketDate } from '../values/market-date.ts';

/** A series starts trading on a business day. */
export function listingDateFailure(rulebook: Rulebook, calendar: Calendar, date: MarketDate): Reason | undefined {
  const closedFor = calendar.closedFor(date);
  if (!closedFor) return undefined;
  const message = `The market is closed on the listing date, for ${closedFor}.`;
  return reason('listing-date-closed', message, rulebook.listingDate.cite);
}
