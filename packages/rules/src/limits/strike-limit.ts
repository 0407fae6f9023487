import type { Calendar } from '../calendar/calendar.ts';
import { standardExpiration } from '../expirations/monthly.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Reason, reason } from '../values/decision.ts';
import { type ExpirationKind, isWeekly } from '../values/expiration-kind.ts';
import type { MarketDate } from '../values/market-date.ts';

/** How many strikes that count an expiration may have. Undefined unless it is a weekly. */
export function strikeLimitOf(
  { strikeLimit }: Rulebook,
  calendar: Calendar,
  expiration: MarketDate,
  kind: ExpirationKind | null,
): number | undefined {
  // For an unknown class, any day but the standard one may be a weekly.
  const weekly = kind ? isWeekly(kind) : standardExpiration(calendar, expiration) !== expiration;
  return weekly ? strikeLimit.strikes : undefined;
}

/** Why one more strike would be too many. */
export const strikeLimitReached = ({ strikeLimit }: Rulebook): Reason =>
  reason(
    'strike-limit',
    `This weekly expiration already has its ${strikeLimit.strikes} strikes, not counting those that match another exchange's.`,
    strikeLimit.cite,
  );
