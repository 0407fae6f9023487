import type { Output, Parsed } from '@strikebook/api';
import { aboutClasses } from '@strikebook/files';
import {
  classDayOf,
  classKey,
  type Decision,
  deciding,
  type ExpirationKind,
  finestStep,
  formatStrike,
  InvalidValue,
  isWeekly,
  type MarketDate,
  parseStrike,
  rulebookOn,
  STRIKE_LIMIT,
  type Strike,
  type StrikeRange,
  strikeRange,
  thousandths,
} from '@strikebook/rules';
import { groupOf, type LedgerView } from '../ledger/ledger-view.ts';
import type { ListedClassFacts } from '../validation/day-facts.ts';
import type { Market } from '../validation/market.ts';
import { NotFound } from '../validation/not-found.ts';
import { noticesFor } from '../validation/validate.ts';

/** The listable strikes in range, outwards from the close. Each decision names the next one, so none is tried in vain. */
function* outwards(
  centre: number,
  range: StrikeRange,
  step: number,
  decideAt: (strike: Strike) => Decision,
): Generator<Strike> {
  const next = (from: number, side: 'below' | 'above'): Strike | undefined => {
    if (from < range.from || from > Math.min(range.to, STRIKE_LIMIT - 1)) return undefined;
    const { verdict, strike, nearest } = decideAt(from as Strike);
    const text = verdict === 'listable' ? strike : nearest?.[side];
    const found = text ? parseStrike(text) : undefined;
    return found && found >= range.from && found <= range.to ? found : undefined;
  };
  const start = Math.floor(centre / step) * step;
  let [below, above] = [next(start, 'below'), next(start + step, 'above')];
  while (below || above) {
    if (below && (!above || centre - below <= above - centre)) {
      yield below;
      below = next(below - step, 'below');
    } else if (above) {
      yield above;
      above = next(above + step, 'above');
    }
  }
}

/** The expirations that open on a day, each with the listable strikes closest to the last close. */
export async function planFor(
  market: Market,
  ledger: LedgerView | undefined,
  query: Parsed<'plan'> & { date: MarketDate },
): Promise<Output<'plan'>> {
  const { venue, date, kinds, symbol: only } = query;
  const { rulebooks, calendar } = market.reference;
  const rulebook = rulebookOn(rulebooks, venue, date);
  if (!rulebook) throw new InvalidValue(`No ${venue} rulebook is known for ${date}.`);
  if (!calendar.isBusinessDay(date))
    throw new InvalidValue(`The market is closed on ${date}; the next business day is ${calendar.next(date)}.`);
  const day = await market.factsOn(date);
  const classes = day.classes
    .at(venue)
    .filter(({ symbol, type }) => type !== 'index' && (!only || classKey(symbol) === classKey(only)));
  if (only && classes.length === 0) throw new NotFound(`${only} is not a stock or fund in the class list for ${date}.`);

  const dayBefore = calendar.previous(date);
  const ruleBefore = rulebookOn(rulebooks, venue, dayBefore);
  const opening = classes.flatMap(({ symbol, firstListed }) => {
    if (firstListed && firstListed > date) return [];
    const facts = day.of(venue, symbol) as ListedClassFacts;
    const { expirations } = classDayOf(rulebook, calendar, date, facts);
    const allNew = query.allOpen || !ruleBefore || (firstListed && firstListed > dayBefore);
    const before = allNew ? undefined : classDayOf(ruleBefore, calendar, dayBefore, facts).expirations;
    return expirations
      .open()
      .map((expiration) => ({ symbol, facts, expiration, kind: expirations.judge(expiration).kind as ExpirationKind }))
      .filter(({ expiration, kind }) => kinds.includes(kind) && (!before || before.judge(expiration).failure));
  });
  const held = await ledger?.around(opening);

  const [unpriced, stale, bare] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const series = opening.flatMap(({ symbol, facts, expiration, kind }) => {
    const close = day.lastClose(facts.optionClass);
    if (!facts.previousClose) (close ? stale : unpriced).add(symbol);
    if (!close) return [];
    const listed =
      held?.get(groupOf({ symbol, expiration }))?.filter(({ delistedOn }) => !delistedOn || delistedOn > date) ?? [];
    const limit = rulebook.strikeLimit.strikes;
    const room =
      Math.min(query.strikes ?? limit, isWeekly(kind) ? limit : Number.POSITIVE_INFINITY) -
      new Set(listed.filter(({ matching }) => !matching).map(({ strike }) => strike)).size;
    const decideAt = deciding({ venue, symbol, expiration, listingDate: date }, facts, market.reference);
    const strikes: Strike[] = [];
    for (const strike of outwards(
      thousandths(close.close),
      strikeRange(rulebook, close.close),
      finestStep(rulebook),
      decideAt,
    )) {
      if (strikes.length >= room) break;
      if (!listed.some((each) => each.strike === formatStrike(strike))) strikes.push(strike);
    }
    if (strikes.length + listed.length === 0) bare.add(symbol);
    return strikes
      .sort((one, other) => one - other)
      .map((strike) => ({ venue, symbol, expiration, strike: formatStrike(strike), listingDate: date }));
  });

  const notices = [
    ...noticesFor(market, venue, date, day),
    ...(opening.length === 0 ? [`No expiration of the kinds ${kinds.join(', ')} opens on ${date}.`] : []),
    ...aboutClasses(unpriced, 'left out, with no recent close'),
    ...aboutClasses(bare, 'with no surely listable strike in range'),
    ...aboutClasses(stale, `planned around an older close than that of ${dayBefore}`),
  ];
  return { venue, listingDate: date, series, notices };
}
