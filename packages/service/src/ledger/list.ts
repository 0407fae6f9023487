import type { Listing } from '@strikebook/manifest';
import {
  addDays,
  type ClassFacts,
  type Decision,
  InvalidValue,
  type MarketDate,
  memo,
  newYorkDate,
} from '@strikebook/rules';
import type { Market, ValidationStore } from '../validation/market.ts';
import { validate } from '../validation/validate.ts';
import { Book, type ListingDecision, type ListingRequest } from './book.ts';
import { commit, type Recorded, type Submission } from './commit.ts';

export interface ListingAnswer extends Recorded {
  readonly decisions: readonly ListingDecision[];
  readonly notices: readonly string[];
}

/** An entry can never be removed, so a mistyped year must not get in. */
const DAYS_AHEAD = 366;

/** Validates a batch and records it, all or nothing. Every request is for the submission's venue. */
export async function listSeries(
  store: ValidationStore,
  market: Market,
  submission: Submission,
  requests: readonly ListingRequest[],
): Promise<ListingAnswer> {
  if (requests.length === 0) throw new InvalidValue('There are no series to list.');
  const latest = addDays(store.today(), DAYS_AHEAD);
  const early = requests.find(({ listingDate }) => listingDate > latest);
  if (early) throw new InvalidValue(`The listing date ${early.listingDate} is more than a year ahead.`);
  const { reference } = market;
  const oldestFirst: [at: number, facts: ClassFacts | undefined][] = [];
  const { decisions, notices } = await validate(market, requests, (at, facts) => oldestFirst.push([at, facts]));
  const content = requests.map((each) => [
    each.symbol,
    each.expiration,
    each.strike,
    each.listingDate,
    !!each.matching,
    !!each.intraday,
    each.override,
  ]);

  return commit(store, submission, ['list', content], async (view, now) => {
    const today = newYorkDate(now);
    const book = new Book(await view.around(requests), reference);
    const judged = new Array<ListingDecision>(requests.length);
    const listings: Listing[] = [];
    const used = new Map<ClassFacts, number>();
    // Oldest first, so that a series given twice is listed on its earlier date.
    for (const [at, ofClass] of oldestFirst) {
      const [request, decision] = [requests[at] as ListingRequest, decisions[at] as Decision];
      const result = book.admit(request, decision, today);
      judged[at] = result;
      if (result.outcome !== 'listed') continue;
      const { matching = false, intraday = false } = request;
      listings.push({
        decision,
        facts: ofClass ? memo(used, ofClass, () => used.size) : null,
        matching,
        intraday,
        late: result.late,
        override: result.override,
      });
    }
    const accepted = judged.every(({ outcome }) => outcome !== 'refused');
    const withheld = (each: ListingDecision): ListingDecision =>
      each.outcome === 'listed' ? { ...each, outcome: 'withheld' } : each;
    const inUse = new Set(listings.map(({ decision }) => decision.facts.rulebook));
    return {
      accepted,
      answer: { decisions: accepted ? judged : judged.map(withheld), notices },
      content: {
        date: (listings[0]?.decision.listingDate ?? today) as MarketDate,
        listings,
        delistings: [],
        facts: [...used.keys()],
        rulebooks: reference.rulebooks.filter(({ id }) => inUse.has(id)),
        closures: reference.calendar.closures,
      },
    };
  });
}
