import { byListingDate, type MarketFacts } from '@strikebook/desk';
import { type ClassFacts, type Decision, decide, type SeriesRequest, type Verdict } from '@strikebook/rules';

export interface Validation {
  /** In request order. */
  readonly decisions: Decision[];
  readonly summary: Record<Verdict, number>;
  /** What holds for many decisions, said once. */
  readonly notices: string[];
}

/** `observe` sees each request's position and the facts that decided it, oldest listing date first. */
export async function validate(
  market: MarketFacts,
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
      for (const notice of facts.notices(request.venue)) notices.add(notice);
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
