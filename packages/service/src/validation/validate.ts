import {
  type ClassFacts,
  type Decision,
  decide,
  editionOn,
  type MarketDate,
  memo,
  rulebookOn,
  type SeriesRequest,
  unconfirmedNotice,
  type Verdict,
} from '@strikebook/rules';
import type { DayFacts } from './day-facts.ts';
import type { Market } from './market.ts';

export interface Validation {
  /** In request order. */
  readonly decisions: Decision[];
  readonly summary: Record<Verdict, number>;
  /** What holds for many decisions, said once. */
  readonly notices: string[];
}

/** Visits requests day by day, oldest first, so that each day's facts are loaded once. */
export async function byListingDate<Request extends Pick<SeriesRequest, 'listingDate'>>(
  market: Market,
  requests: readonly Request[],
  visit: (request: Request, at: number, facts: DayFacts) => void,
): Promise<void> {
  const days = new Map<MarketDate, number[]>();
  for (const [at, { listingDate }] of requests.entries()) memo(days, listingDate, () => []).push(at);
  for (const date of [...days.keys()].sort()) {
    const facts = await market.factsOn(date);
    for (const at of days.get(date) ?? []) visit(requests[at] as Request, at, facts);
  }
}

/** `observe` sees each request's position and the facts that decided it, oldest listing date first. */
export async function validate(
  market: Market,
  requests: readonly SeriesRequest[],
  observe?: (at: number, facts: ClassFacts | undefined) => void,
): Promise<Validation> {
  const decisions = new Array<Decision>(requests.length);
  const notices = new Set<string>();
  let last: SeriesRequest | undefined;
  await byListingDate(market, requests, (request, at, facts) => {
    const ofClass = facts.of(request.venue, request.symbol);
    decisions[at] = decide(request, ofClass, market.reference);
    observe?.(at, ofClass);
    if (last?.venue !== request.venue || last.listingDate !== request.listingDate) {
      for (const notice of noticesFor(market, request.venue, request.listingDate, facts)) notices.add(notice);
    }
    last = request;
  });
  return { decisions, summary: summarise(decisions), notices: [...notices] };
}

export function summarise(decisions: readonly Pick<Decision, 'verdict'>[]): Record<Verdict, number> {
  const summary = { listable: 0, rejected: 0, undetermined: 0 };
  for (const { verdict } of decisions) summary[verdict]++;
  return summary;
}

export function noticesFor({ reference }: Market, venue: string, date: MarketDate, facts: DayFacts): string[] {
  const rulebook = rulebookOn(reference.rulebooks, venue, date);
  if (!rulebook || !reference.calendar.covers(date)) return [];
  const notices = [unconfirmedNotice(rulebook, date)];
  if (!facts.tiers) {
    const { quarter, edition } = editionOn(reference.calendar, date);
    notices.push(
      `The ${edition} tier table of ${quarter} is not published, so share prices and tiers are unknown until the rollover has run.`,
    );
  }
  return notices.filter((notice) => notice !== undefined);
}
