import type { Decision, Reason } from '@strikebook/rules';
import type { Columns } from './tables.ts';

export function citationOf({ rule, filing, basis }: Pick<Reason, 'rule' | 'filing' | 'basis'>): string {
  return [rule, filing, basis].filter(Boolean).join(', ');
}

export const describeReasons = (reasons: readonly Reason[]): string =>
  reasons.map((each) => `${each.code}: ${each.message}${each.rule ? ` [${citationOf(each)}]` : ''}`).join(' ');

export const DECISION_COLUMNS = {
  venue: (decision) => decision.venue,
  symbol: (decision) => decision.symbol,
  expiration: (decision) => decision.expiration,
  strike: (decision) => decision.strike,
  listing_date: (decision) => decision.listingDate,
  verdict: (decision) => decision.verdict,
  interval: (decision) => decision.interval,
  reasons: (decision) => describeReasons(decision.reasons),
  warnings: (decision) => describeReasons(decision.warnings),
  allowed_by: ({ allowedBy }) => allowedBy && citationOf(allowedBy),
  nearest_below: ({ nearest }) => nearest?.below,
  nearest_above: ({ nearest }) => nearest?.above,
  kind: ({ facts }) => facts.kind,
  days_to_expiration: ({ facts }) => facts.daysToExpiration,
  tier: ({ facts }) => facts.tier,
  average_daily_volume: ({ facts }) => facts.averageDailyVolume,
  share_price: ({ facts }) => facts.sharePrice,
  share_price_date: ({ facts }) => facts.sharePriceDate,
  rulebook: ({ facts }) => facts.rulebook,
} satisfies Columns<Decision>;
