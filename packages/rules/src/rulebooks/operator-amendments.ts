import { type Decision, reason } from '../values/decision.ts';
import { quoted } from '../values/invalid-value.ts';
import { daysBetween, type MarketDate } from '../values/market-date.ts';
import { quarterOf } from '../values/quarter.ts';
import type { NamedAmendment } from './reference-data.ts';

/** A closure can move an expiration, an opening day or a previous close that lies this near. */
const NEAR_DAYS = 7;

function restsOn({ listingDate, expiration, facts }: Decision, { rulebooks, dates }: NamedAmendment): boolean {
  const isNear = (date: MarketDate, other: string): boolean =>
    Math.abs(daysBetween(date, other as MarketDate)) <= NEAR_DAYS;
  const bears = (date: MarketDate): boolean =>
    isNear(date, listingDate) ||
    isNear(date, expiration) ||
    (facts.farWeekly && (quarterOf(date) === facts.volumeQuarter || isNear(date, facts.sharePriceDate ?? listingDate)));
  return rulebooks.includes(facts.rulebook ?? '') || dates.some(bears);
}

/** An amendment can keep a built-in version's id and citations, so only this warning tells the two apart. */
export function namingAmendments(decision: Decision, amendments: readonly NamedAmendment[] | undefined): Decision {
  const used = amendments?.filter((each) => restsOn(decision, each));
  if (!used?.length) return decision;
  const warnings = used.map(({ name, sha256 }) =>
    reason(
      'operator-amendment',
      `This rests on the operator's amendment ${quoted(name)} (SHA-256 ${sha256.slice(0, 16)}).`,
    ),
  );
  return { ...decision, warnings: [...decision.warnings, ...warnings] };
}
