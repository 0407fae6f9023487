import type { Series } from '@strikebook/files';
import type { Delisting } from '@strikebook/manifest';
import { formatStrike, InvalidValue, type MarketDate, memo, rulebookOn, strikeLimitOf } from '@strikebook/rules';
import type { Market } from '../validation/market.ts';
import { Batch } from './batch.ts';
import { commit } from './commit.ts';
import { NO_CONTENT } from './entries.ts';
import type { LedgerStore } from './ledger-store.ts';
import { UNRECORDED } from './places.ts';
import { allAnswers, type Judgement, type Proposal, type Recorded, type Submission } from './proposal.ts';
import { isListedOn } from './spells.ts';

interface Finding extends Judgement {
  readonly outcome: 'delisted' | 'already-delisted' | 'not-listed' | 'refused';
  readonly endedOn?: MarketDate;
}

export interface DelistedSeries extends Delisting {
  readonly outcome: Finding['outcome'] | 'withheld';
  readonly late: boolean;
}

const DELISTED: Finding = { outcome: 'delisted', effect: 'record' };
const NOT_LISTED: Finding = { outcome: 'not-listed', effect: 'refuse' };
const REVIVES: Finding = { outcome: 'refused', effect: 'refuse' };

const WHY_REFUSED =
  "A refused series has a later listing too, which would then take effect and pass its weekly's limit of strikes (strike-limit). Delist it from that later listing date first.";

export interface DelistingTerms {
  /** By default today, or the next business day. */
  readonly date?: MarketDate | undefined;
  readonly reason?: string | undefined;
}

/** Series are no longer listed from a date on. Their listings stay in the ledger. */
export const delisting = (
  venue: string,
  batch: Batch<Series>,
  terms: DelistingTerms,
): Proposal<Finding, DelistedSeries> => ({
  batch,
  terms: ['delist', terms.date, terms.reason],
  termsOf(at) {
    const { symbol, expiration, strike } = batch.at(at);
    return [symbol, expiration, strike];
  },
  async draft({ reference: { rulebooks, calendar } }, today) {
    const date = terms.date ?? calendar.onOrAfter(today);
    if (!calendar.isBusinessDay(date))
      throw new InvalidValue(`The market is closed on ${date}; delist on a business day.`);
    const delistingAt = (at: number): Delisting => {
      const { symbol, expiration, strike } = batch.at(at);
      return {
        symbol,
        expiration,
        strike: formatStrike(strike),
        date,
        reason: terms.reason ?? null,
        late: date < today,
      };
    };
    const ended = new Map<MarketDate, Finding>();
    const notices: string[] = [];
    return {
      notices,
      dateOf: () => date,
      judge(at, places) {
        const { expiration, strike } = delistingAt(at);
        const spells = places.spellsOf(strike);
        const listed = spells.find((spell) => isListedOn(spell, date));
        if (!listed) {
          const endedOn = spells.findLast(({ delistedOn }) => delistedOn && delistedOn <= date)?.delistedOn;
          return endedOn
            ? memo(ended, endedOn, (): Finding => ({ outcome: 'already-delisted', effect: 'none', endedOn }))
            : NOT_LISTED;
        }
        const rulebook = rulebookOn(rulebooks, venue, date);
        const limit = rulebook && strikeLimitOf(rulebook, calendar, expiration, listed.kind);
        if (places.add({ expiration, strike, sequence: UNRECORDED, delistedOn: date }, limit)) return DELISTED;
        if (!notices.includes(WHY_REFUSED)) notices.push(WHY_REFUSED);
        return REVIVES;
      },
      content: async (rows) => ({ ...NO_CONTENT, delistings: rows.map(({ at }) => delistingAt(at)) }),
      answers: async (rows) =>
        rows.map(({ at, judgement, outcome }) => ({
          ...delistingAt(at),
          date: judgement.endedOn ?? date,
          late: judgement === DELISTED && date < today,
          outcome,
        })),
    };
  },
});

export interface DelistingAnswer extends Recorded {
  readonly series: readonly DelistedSeries[];
  readonly notices: readonly string[];
}

/** Records a delisting that is small enough to answer at once. */
export async function delistSeries(
  store: LedgerStore,
  market: Market,
  submission: Submission,
  { series, ...terms }: DelistingTerms & { readonly series: readonly Series[] },
): Promise<DelistingAnswer> {
  const outcome = await commit(store, market, submission, delisting(submission.venue, Batch.of(series), terms));
  const { accepted, venue, sequence, recordedAt, notices } = outcome;
  return { accepted, venue, sequence, recordedAt, series: await allAnswers(outcome), notices };
}
