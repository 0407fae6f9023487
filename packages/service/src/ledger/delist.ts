import type { Series } from '@strikebook/files';
import type { Delisting } from '@strikebook/manifest';
import { formatStrike, InvalidValue, type MarketDate, memo } from '@strikebook/rules';
import type { Market, ValidationStore } from '../validation/market.ts';
import { commit, type Recorded, type Submission } from './commit.ts';
import { groupOf, isListedOn } from './ledger-view.ts';
import type { ListedSeries } from './series-index.ts';

export interface DelistingAnswer extends Recorded {
  readonly series: readonly (Delisting & {
    readonly outcome: 'delisted' | 'already-delisted' | 'not-listed' | 'withheld';
  })[];
}

export interface DelistingRequest {
  readonly series: readonly Series[];
  /** By default today, or the next business day. */
  readonly date?: MarketDate | undefined;
  readonly reason?: string | undefined;
}

/** Records that series are no longer listed from a date on, all or nothing. Their listings stay in the ledger. */
export function delistSeries(
  store: ValidationStore,
  market: Market,
  submission: Submission,
  request: DelistingRequest,
): Promise<DelistingAnswer> {
  const { calendar } = market.reference;
  const date = request.date ?? calendar.onOrAfter(store.today());
  if (!calendar.isBusinessDay(date))
    throw new InvalidValue(`The market is closed on ${date}; delist on a business day.`);
  const content = [
    'delist',
    request.date,
    request.reason,
    request.series.map(({ symbol, expiration, strike }) => [symbol, expiration, strike]),
  ];

  return commit(store, submission, content, async (view) => {
    const groups = await view.around(request.series);
    const spells = new Map<string, ListedSeries[]>();
    for (const each of [...groups.values()].flat())
      memo(spells, `${groupOf(each)} ${each.strike}`, () => []).push(each);
    const delistings: Delisting[] = [];
    const series = request.series.map((each): DelistingAnswer['series'][number] => {
      const delisting = {
        symbol: each.symbol,
        expiration: each.expiration,
        strike: formatStrike(each.strike),
        date,
        reason: request.reason ?? null,
      };
      const id = `${groupOf(each)} ${delisting.strike}`;
      const own = spells.get(id) ?? [];
      const listed = own.find((spell) => isListedOn(spell, date));
      if (!listed) {
        const ended = own.findLast(({ delistedOn }) => delistedOn && delistedOn <= date)?.delistedOn;
        return ended
          ? { ...delisting, date: ended, outcome: 'already-delisted' }
          : { ...delisting, outcome: 'not-listed' };
      }
      spells.set(id, [{ ...listed, delistedOn: date }]);
      delistings.push(delisting);
      return { ...delisting, outcome: 'delisted' };
    });
    const accepted = series.every(({ outcome }) => outcome !== 'not-listed');
    return {
      accepted,
      answer: {
        series: series.map((each) =>
          !accepted && each.outcome === 'delisted' ? { ...each, outcome: 'withheld' as const } : each,
        ),
      },
      content: { date, listings: [], delistings, facts: [], rulebooks: [], closures: [] },
    };
  });
}
