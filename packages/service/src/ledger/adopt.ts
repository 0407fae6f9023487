import { aboutClasses, type BookSeries, count } from '@strikebook/files';
import type { Adoption } from '@strikebook/manifest';
import {
  classKey,
  type ExpirationKind,
  fallsOn,
  formatStrike,
  InvalidValue,
  kindsOf,
  type MarketDate,
  memo,
  specialRoot,
} from '@strikebook/rules';
import type { Batch } from './batch.ts';
import { refuseFarAhead } from './commit.ts';
import { NO_CONTENT } from './entries.ts';
import { UNRECORDED } from './places.ts';
import type { Proposal } from './proposal.ts';

const ADOPTED = { outcome: 'adopted', effect: 'record' } as const;
const ALREADY = { outcome: 'already-listed', effect: 'none' } as const;
type Finding = typeof ADOPTED | typeof ALREADY;

export interface AdoptedSeries extends Pick<Adoption, 'symbol' | 'expiration' | 'strike' | 'date'> {
  readonly outcome: Finding['outcome'] | 'withheld';
}

/** An opening balance: what a venue had listed by a date. No rule is applied, so no row is refused. */
export const adoption = (
  venue: string,
  batch: Batch<BookSeries>,
  date: MarketDate,
): Proposal<Finding, AdoptedSeries> => ({
  batch,
  terms: ['adopt', date],
  termsOf(at) {
    const { symbol, underlying, expiration, strike, matching } = batch.at(at);
    return [symbol, underlying, expiration, strike, !!matching];
  },
  async draft({ data, reference: { calendar } }, today) {
    if (!calendar.covers(date)) throw new InvalidValue(`${date} is outside the calendar.`);
    refuseFarAhead('date', date, today);
    const classes = await data.classListOn(date);
    const unknown = new Set<string>();
    let expired = 0;
    const kinds = new Map<string, readonly ExpirationKind[]>();
    const falling = new Map<string, ExpirationKind | null>();
    const kindsAt = ({ symbol, underlying = symbol }: BookSeries): readonly ExpirationKind[] =>
      memo(kinds, underlying, () => {
        const found = classes.ofRoot(venue, underlying);
        if (!found) unknown.add(specialRoot(underlying)?.base ?? classKey(underlying));
        return found ? kindsOf(found) : ['standard'];
      });
    for (let at = 0; at < batch.length; at++) {
      const series = batch.at(at);
      kindsAt(series);
      if (series.expiration < date) expired++;
    }
    const adoptionAt = (at: number): Adoption => {
      const series = batch.at(at);
      const { symbol, underlying = null, expiration, matching = false } = series;
      const own = kindsAt(series);
      const kind = memo(
        falling,
        `${own} ${expiration}`,
        () => own.find((each) => fallsOn(calendar, each, expiration)) ?? null,
      );
      return { symbol, underlying, expiration, strike: formatStrike(series.strike), date, kind, matching };
    };
    return {
      notices: [
        ...aboutClasses([...unknown].sort(), 'not in the class list, whose series are taken all the same'),
        ...(expired > 0
          ? [
              `${count(expired, 'series', 'series')} expired before ${date}, and would not be listed on any day. Check the date.`,
            ]
          : []),
      ],
      dateOf: () => date,
      judge(at, places) {
        const { expiration, strike: amount, matching = false } = batch.at(at);
        const strike = formatStrike(amount);
        // Not `isListedOn`, by which a series that had expired would be adopted anew each time.
        if (
          places
            .spellsOf(strike)
            .some(({ listingDate, delistedOn }) => listingDate <= date && !(delistedOn && delistedOn <= date))
        )
          return ALREADY;
        places.add({
          expiration,
          strike,
          listingDate: date,
          matching,
          kind: null,
          sequence: UNRECORDED,
          delistedOn: null,
        });
        return ADOPTED;
      },
      content: async (rows) => ({ ...NO_CONTENT, adoptions: rows.map(({ at }) => adoptionAt(at)) }),
      answers: async (rows) =>
        rows.map(({ at, outcome }) => {
          const { symbol, expiration, strike } = batch.at(at);
          return { symbol, expiration, strike: formatStrike(strike), date, outcome };
        }),
    };
  },
});
