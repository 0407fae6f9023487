import type { Calendar } from '../calendar/calendar.ts';
import { standardExpiration } from '../expirations/monthly.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Decision, type Reason, reason } from '../values/decision.ts';
import { isWeekly } from '../values/expiration-kind.ts';
import type { MarketDate } from '../values/market-date.ts';

/** Why one more strike would be too many, given how many the expiration has that count. */
export function strikeLimitFailure(
  { strikeLimit }: Rulebook,
  calendar: Calendar,
  decision: Decision,
  counted: () => number,
): Reason | undefined {
  const expiration = decision.expiration as MarketDate;
  // For an unknown class, any day but the standard one may be a weekly.
  const weekly = decision.facts.kind
    ? isWeekly(decision.facts.kind)
    : standardExpiration(calendar, expiration) !== expiration;
  if (!weekly || counted() < strikeLimit.strikes) return undefined;
  const message = `This weekly expiration already has its ${strikeLimit.strikes} strikes, not counting those that match another exchange's.`;
  return reason('strike-limit', message, strikeLimit.cite);
}
