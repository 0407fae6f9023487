import {
  type Decision,
  type FactsUsed,
  NO_REASONS,
  type Reason,
  type SeriesRequest,
  type Verdict,
} from './decision.ts';
import { daysBetween } from './market-date.ts';
import { formatStrike } from './strike.ts';

/** The decision for a series whose dates and strike were never looked at. */
export function unjudged(
  request: SeriesRequest,
  verdict: Verdict,
  reasons: Reason[],
  rulebook: { readonly id: string } | undefined,
): Decision {
  const { venue, symbol, expiration, listingDate } = request;
  const facts: FactsUsed = {
    rulebook: rulebook?.id ?? null,
    kind: null,
    daysToExpiration: daysBetween(listingDate, expiration),
    farWeekly: false,
    tier: null,
    averageDailyVolume: null,
    volumeQuarter: null,
    sharePrice: null,
    sharePriceDate: null,
    previousClose: null,
  };
  const strike = formatStrike(request.strike);
  return {
    venue,
    symbol,
    expiration,
    strike,
    listingDate,
    verdict,
    interval: null,
    allowedBy: null,
    reasons,
    warnings: NO_REASONS,
    nearest: null,
    facts,
  };
}
