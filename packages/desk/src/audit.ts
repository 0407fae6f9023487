import {
  type Decision,
  deciding,
  fallsOn,
  formatStrike,
  isWeekly,
  kindsOf,
  type MarketDate,
  memo,
  openSince,
  type Reason,
  type Strike,
  type Verdict,
} from '@strikebook/rules';
import { type Adjustments, adjustments } from './adjustments.ts';
import type { FactsOfDay, MarketFacts } from './facts.ts';
import { type Sighting, sightingsIn } from './sightings.ts';
import type { Snapshot } from './snapshot.ts';

export interface AuditRow {
  readonly symbol: string;
  readonly root: string;
  readonly expiration: MarketDate;
  readonly strike: string;
  readonly seen: MarketDate;
  /** The business days that were tried. */
  readonly from: MarketDate;
  readonly through: MarketDate;
  readonly verdict: Verdict | 'adjusted' | 'flex';
  /** Where and when the verdict was reached. Null for adjusted and FLEX series. */
  readonly venue: string | null;
  readonly decidedOn: string | null;
  readonly interval: string | null;
  readonly reasons: readonly Reason[];
}

export interface Audit {
  readonly rows: readonly AuditRow[];
  /** Strikes with no row: those of a baseline, a lone snapshot's longer series, and a feed's deletions and modifications. */
  readonly notChecked: { readonly baseline: number; readonly longerSeries: number; readonly otherActions: number };
  readonly notices: readonly string[];
}

interface Trial {
  readonly sighting: Sighting;
  readonly days: readonly MarketDate[];
  best?: Decision;
  /** On the day and at the venue of `best`. */
  decideAt?: (strike: Strike) => Decision;
}

/** Listable beats undetermined, and a rejection of the strike says more than one of the dates. */
const merit = ({ verdict, nearest }: Decision): number =>
  verdict === 'listable' ? 3 : verdict === 'undetermined' ? 2 : nearest ? 1 : 0;

/** A strike conforms if one of the venues could have listed it on one of the days on which it can have appeared. */
export async function audit(
  market: MarketFacts,
  venues: readonly string[],
  snapshots: readonly Snapshot[],
): Promise<Audit> {
  const { sightings, baseline } = sightingsIn(snapshots);
  const windowOf = windows(market, venues);
  const trials: Trial[] = [];
  const byDay = new Map<MarketDate, Trial[]>();
  const seenOn = new Map<MarketDate, FactsOfDay>();
  for (const sighting of sightings) {
    if (!sighting.since && !seenOn.has(sighting.seen)) seenOn.set(sighting.seen, await market.factsOn(sighting.seen));
    const days = windowOf(sighting, seenOn.get(sighting.seen));
    if (!days) continue;
    const trial = { sighting, days };
    trials.push(trial);
    for (const day of days) memo(byDay, day, () => []).push(trial);
  }

  const notices = new Set<string>();
  // Newest first: intervals only get finer, so most strikes are settled at once.
  for (const listingDate of [...byDay.keys()].sort().reverse()) {
    const open = byDay.get(listingDate)?.filter(({ best }) => best?.verdict !== 'listable') ?? [];
    if (open.length === 0) continue;
    const facts = await market.factsOn(listingDate);
    for (const venue of venues) {
      for (const notice of facts.notices(venue)) notices.add(notice);
      for (const trial of open) {
        if (trial.best?.verdict === 'listable') continue;
        const { symbol, expiration, strike } = trial.sighting.series;
        const decideAt = deciding(
          { venue, symbol, expiration, listingDate },
          facts.of(venue, symbol),
          market.reference,
        );
        const decision = decideAt(strike);
        if (!trial.best || merit(decision) > merit(trial.best)) Object.assign(trial, { best: decision, decideAt });
      }
    }
  }

  const madeByOcc = adjustments(market.reference, snapshots);
  const otherActions = snapshots.reduce((sum, snapshot) => sum + snapshot.otherActions, 0);
  return {
    rows: trials.map((trial) => rowOf(trial, madeByOcc)),
    notChecked: { baseline, longerSeries: sightings.length - trials.length, otherActions },
    notices: [...notices],
  };
}

/** The days to try, or undefined for a longer series in a lone snapshot, which may be years old. */
function windows(
  { reference }: MarketFacts,
  venues: readonly string[],
): (sighting: Sighting, day: FactsOfDay | undefined) => MarketDate[] | undefined {
  const { calendar } = reference;
  const kept = new Map<string, MarketDate[] | null>();
  return ({ series: { symbol, expiration }, seen, since }, day) => {
    const optionClass = since ? undefined : venues.map((venue) => day?.of(venue, symbol)?.optionClass).find(Boolean);
    const find = (): MarketDate[] | null => {
      const last = calendar.onOrBefore(expiration < seen && expiration >= (since ?? '') ? expiration : seen);
      if (since) return since > last ? [last] : calendar.businessDays(since, last);
      const kinds = optionClass ? kindsOf(optionClass) : (['standard'] as const);
      if (kinds.some((kind) => !isWeekly(kind) && fallsOn(calendar, kind, expiration))) return null;
      const opened = venues.map(
        (venue) => (optionClass && openSince(reference, venue, optionClass, expiration, last)) ?? last,
      );
      return calendar.businessDays(opened.sort()[0] ?? last, last);
    };
    return (
      memo(
        kept,
        `${seen} ${since} ${expiration} ${optionClass?.type} ${optionClass?.expirations} ${optionClass?.firstListed}`,
        find,
      ) ?? undefined
    );
  };
}

function rowOf({ sighting: { series, seen }, days, best, decideAt }: Trial, madeByOcc: Adjustments): AuditRow {
  const decision = best as Decision;
  const apart = decideAt && madeByOcc(series, decision, decideAt);
  return {
    symbol: series.symbol,
    root: series.root,
    expiration: series.expiration,
    strike: formatStrike(series.strike),
    seen,
    from: days[0] as MarketDate,
    through: days.at(-1) as MarketDate,
    verdict: apart?.verdict ?? decision.verdict,
    venue: apart ? null : decision.venue,
    decidedOn: apart ? null : decision.listingDate,
    interval: apart ? null : decision.interval,
    reasons: apart ? [apart.why] : decision.reasons,
  };
}
