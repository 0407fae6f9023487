import {
  type Calendar,
  daysBetween,
  type ExpirationKind,
  fallsOn,
  isWeekly,
  type MarketDate,
  memo,
  OPTIONAL_KINDS,
  type Rulebook,
} from '@strikebook/rules';
import { type Evidence, examplesOf, findingOf, total } from './evidence.ts';
import { type ListedExpiration, pooled } from './listed-classes.ts';

/** A weekly lies beyond its count by its own week and by the days of longer series, which are skipped. */
const SPARE_WEEKS = 3;

/** The kinds that could have put an expiration on a date, seen from a day. None for a standard one. */
export type KindsOn = (expiration: MarketDate, seen: MarketDate) => readonly ExpirationKind[];

export function kindsOn(rulebook: Rulebook, calendar: Calendar): KindsOn {
  const kept = new Map<string, ExpirationKind[]>();
  const reaches = (kind: ExpirationKind, expiration: MarketDate, seen: MarketDate): boolean => {
    const weekdays = rulebook.otherWeekdayExpirations.findLast(({ from }) => from <= seen);
    const { count } = (kind !== 'fri' && weekdays) || rulebook.fridayExpirations;
    return !isWeekly(kind) || daysBetween(seen, expiration) <= 7 * (count + SPARE_WEEKS);
  };
  return (expiration, seen) =>
    memo(kept, `${expiration} ${seen}`, () => {
      if (fallsOn(calendar, 'standard', expiration)) return [];
      const kinds = OPTIONAL_KINDS.filter(
        (kind) => fallsOn(calendar, kind, expiration) && reaches(kind, expiration, seen),
      );
      // A quarter's end is a month's end too, and goes by the first name.
      return kinds.includes('quarterly') ? kinds.filter((kind) => kind !== 'month-end') : kinds;
    });
}

/**
 * A date counts for a kind only if no other could have put it there. So a Friday weekly that a holiday moved to
 * Thursday shows no Thursday weeklies, and a weekly on a month's last day shows no month-end series.
 */
export function kindEvidence(sightings: readonly ListedExpiration[], on: KindsOn, mayBeFund: boolean): Evidence[] {
  const possible = (kind: ExpirationKind): boolean => mayBeFund || isWeekly(kind);
  const dates = pooled(sightings).map((each) => ({ ...each, kinds: on(each.expiration, each.seen).filter(possible) }));
  const series = (some: readonly ListedExpiration[]): number => total(some, ({ strikes }) => strikes.size);
  const only = (kind: ExpirationKind) => dates.filter(({ kinds }) => kinds.length === 1 && kinds[0] === kind);
  const shown = (kind: ExpirationKind): boolean =>
    findingOf({ showing: series(only(kind)), ambiguous: 0, among: 0 }) === 'yes';
  const among = series(dates.filter(({ whole }) => whole));

  return OPTIONAL_KINDS.filter(possible).map((kind) => {
    const unsettled = dates.filter(({ kinds }) => kinds.length > 1 && kinds.includes(kind) && !kinds.some(shown));
    const counts = { showing: series(only(kind)), ambiguous: series(unsettled), among };
    const examples = examplesOf([...only(kind), ...unsettled].map(({ expiration }) => expiration));
    return { fact: kind, finding: findingOf(counts), ...counts, examples };
  });
}
