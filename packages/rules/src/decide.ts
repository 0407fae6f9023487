import { CALENDAR_FROM, CALENDAR_THROUGH, Calendar } from './calendar/calendar.ts';
import type { ClassFacts } from './classes/option-class.ts';
import { ClassDay } from './intervals/class-day.ts';
import { type Grid, nearestAbove, nearestBelow } from './intervals/grid.ts';
import { ListingDay } from './intervals/listing-day.ts';
import { RULEBOOKS } from './rulebooks/built-in.ts';
import { type Rulebook, rulebookOn } from './rulebooks/rulebook.ts';
import { classKey, specialRoot } from './values/class-symbol.ts';
import {
  type Decision,
  type FactsUsed,
  type Reason,
  reason,
  type SeriesRequest,
  type Verdict,
} from './values/decision.ts';
import { daysBetween, type MarketDate } from './values/market-date.ts';
import { memo } from './values/memo.ts';
import { formatInterval, formatStrike, type Strike } from './values/strike.ts';

export interface ReferenceData {
  readonly rulebooks: readonly Rulebook[];
  readonly calendar: Calendar;
}

export const BUILT_IN: ReferenceData = { rulebooks: RULEBOOKS, calendar: new Calendar() };

const NONE: readonly Reason[] = Object.freeze([]);

/**
 * May this series be listed? `facts` is what is known of the class on the listing date, or undefined for an unknown
 * class. Treat it as immutable: what follows from it is worked out once, and reused when the same object comes again.
 */
export function decide(
  request: SeriesRequest,
  facts: ClassFacts | undefined,
  reference: ReferenceData = BUILT_IN,
): Decision {
  const { calendar } = reference;
  const known = facts && prepared.get(facts);
  if (known && isFor(known, request, reference) && calendar.covers(request.expiration))
    return decideSeries(request, known.classDay);

  const rulebook = rulebookOn(reference.rulebooks, request.venue, request.listingDate);
  const unknowns = outOfScope(request, facts, rulebook, calendar);
  if (!facts || !rulebook || unknowns.length > 0) return unjudged(request, 'undetermined', unknowns, rulebook);

  const root =
    classKey(request.symbol) === classKey(facts.optionClass.symbol) ? undefined : specialRoot(request.symbol);
  if (root) {
    const origin =
      root.kind === 'flex'
        ? 'a FLEX root, whose terms are agreed trade by trade'
        : 'an adjusted root, which OCC makes after a corporate action';
    const message = `${request.symbol} is ${origin}; it is not listed under this rule.`;
    return unjudged(request, 'rejected', [reason(`${root.kind}-root`, message, rulebook.listingDate.cite)], rulebook);
  }
  const classDay = classDayOf(rulebook, calendar, request.listingDate, facts);
  prepared.set(facts, { reference, symbol: request.symbol, classDay });
  return decideSeries(request, classDay);
}

interface Prepared {
  readonly reference: ReferenceData;
  readonly symbol: string;
  readonly classDay: ClassDay;
}

const prepared = new WeakMap<ClassFacts, Prepared>();
const listingDays = new WeakMap<Calendar, WeakMap<Rulebook, Map<MarketDate, ListingDay>>>();
const MOST_DAYS_KEPT = 512;

const isFor = (
  { reference, symbol, classDay: { day } }: Prepared,
  request: SeriesRequest,
  wanted: ReferenceData,
): boolean =>
  reference === wanted &&
  symbol === request.symbol &&
  day.date === request.listingDate &&
  day.rulebook.venue === request.venue;

export function classDayOf(rulebook: Rulebook, calendar: Calendar, date: MarketDate, facts: ClassFacts): ClassDay {
  const days = memo(
    memo(listingDays, calendar, () => new WeakMap()),
    rulebook,
    () => new Map<MarketDate, ListingDay>(),
  );
  if (days.size > MOST_DAYS_KEPT) days.clear();
  return new ClassDay(
    memo(days, date, () => new ListingDay(rulebook, calendar, date)),
    facts,
  );
}

export const outsideCalendar = (): Reason =>
  reason('outside-calendar', `The calendar runs from ${CALENDAR_FROM} to ${CALENDAR_THROUGH} only.`);

/** Why no rule can be applied at all. */
export function outOfScope(
  { venue, symbol, listingDate, expiration }: Omit<SeriesRequest, 'strike'>,
  facts: ClassFacts | undefined,
  rulebook: Rulebook | undefined,
  calendar: Calendar,
): Reason[] {
  const reasons: Reason[] = [];
  if (!calendar.covers(listingDate) || !calendar.covers(expiration)) {
    reasons.push(outsideCalendar());
  }
  if (!rulebook) reasons.push(reason('no-rulebook', `No ${venue} rulebook is known for ${listingDate}.`));
  if (!facts) {
    const root = specialRoot(symbol);
    const hint = root ? ` It looks like ${root.kind === 'flex' ? 'a FLEX' : 'an adjusted'} root of ${root.base}.` : '';
    reasons.push(reason('unknown-class', `${symbol} is not in the class list for ${listingDate}.${hint}`));
  } else if (facts.optionClass.type === 'index') {
    reasons.push(reason('index-class', 'Index options have listing rules of their own, which are not modelled.'));
  }
  return reasons;
}

function decideSeries(request: SeriesRequest, classDay: ClassDay): Decision {
  const { strike } = request;
  const { day } = classDay;
  const text = formatStrike(strike);
  const expiration = classDay.expirations.judge(request.expiration);
  const grid = classDay.gridFor(expiration);
  const finding = grid.judge(strike, text);

  let { verdict, reasons } = finding;
  const dateFails = day.closed !== undefined || expiration.failure !== undefined;
  if (dateFails) {
    reasons = [day.closed, expiration.failure, ...(verdict === 'rejected' ? reasons : NONE)].filter(
      (each) => each !== undefined,
    );
    verdict = 'rejected';
  }
  return {
    venue: request.venue,
    symbol: request.symbol,
    expiration: request.expiration,
    strike: text,
    listingDate: request.listingDate,
    verdict,
    interval: finding.interval === undefined ? null : formatInterval(finding.interval),
    allowedBy: verdict === 'listable' ? (reasons[0] ?? null) : null,
    reasons: verdict === 'listable' ? NONE : reasons,
    warnings: classDay.rangeWarning(strike) ?? NONE,
    // No neighbour is listable when the dates fail.
    nearest: verdict === 'listable' || dateFails ? null : nearest(grid, strike),
    facts: {
      rulebook: day.rulebook.id,
      kind: expiration.kind ?? null,
      daysToExpiration: expiration.days,
      farWeekly: classDay.isFarWeekly(expiration),
      tier: classDay.tier ?? null,
      averageDailyVolume: classDay.averageDailyVolume ?? null,
      volumeQuarter: classDay.volumeQuarter,
      sharePrice: classDay.sharePrice,
      sharePriceDate: classDay.sharePriceDate,
      previousClose: classDay.previousClose,
    },
  };
}

function nearest({ sure }: Grid, strike: number): Decision['nearest'] {
  const [below, above] = [nearestBelow(sure, strike), nearestAbove(sure, strike)];
  return { below: below ? formatStrike(below) : null, above: above ? formatStrike(above) : null };
}

function unjudged(
  request: SeriesRequest,
  verdict: Verdict,
  reasons: Reason[],
  rulebook: Rulebook | undefined,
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
    warnings: NONE,
    nearest: null,
    facts,
  };
}

/** `decide`, for any strike of one expiration. */
export const deciding =
  (series: Omit<SeriesRequest, 'strike'>, facts: ClassFacts | undefined, reference: ReferenceData) =>
  (strike: Strike): Decision =>
    decide({ ...series, strike }, facts, reference);
