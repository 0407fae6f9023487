import type { MarketFacts } from '@strikebook/desk';
import type { EntryContent } from '@strikebook/manifest';
import { type ClassFacts, type Decision, memo, type ReferenceData, type SeriesRequest } from '@strikebook/rules';
import { type Validation, validate } from '../validation/validate.ts';

export interface Decided extends Validation {
  /** What each decision was made from. */
  readonly facts: readonly (ClassFacts | undefined)[];
}

export async function decidedWithFacts(market: MarketFacts, requests: readonly SeriesRequest[]): Promise<Decided> {
  const facts = new Array<ClassFacts | undefined>(requests.length);
  const validation = await validate(market, requests, (at, ofClass) => {
    facts[at] = ofClass;
  });
  return { ...validation, facts };
}

/** All that a verifier needs to make some decisions again, with the position of each one's facts. */
export function groundsOf(
  { rulebooks, calendar, amendments }: ReferenceData,
  decisions: readonly Decision[],
  facts: Decided['facts'],
): { positions: (number | null)[]; grounds: Pick<EntryContent, 'facts' | 'rulebooks' | 'closures' | 'amendments'> } {
  const used = new Map<ClassFacts, number>();
  const positions = facts.map((ofClass) => (ofClass ? memo(used, ofClass, () => used.size) : null));
  const inUse = new Set(decisions.map((decision) => decision.facts.rulebook));
  return {
    positions,
    grounds: {
      facts: [...used.keys()],
      rulebooks: rulebooks.filter(({ id }) => inUse.has(id)),
      closures: calendar.closures,
      amendments,
    },
  };
}
