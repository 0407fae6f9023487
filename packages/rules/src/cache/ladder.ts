import type { ClassFacts } from '../classes/option-class.ts';
import { finestStep } from '../intervals/finest-step.ts';
import { stepsBetween } from '../intervals/steps.ts';
import type { ReferenceData } from '../rulebooks/reference-data.ts';
import { rulebookOn } from '../rulebooks/rulebook.ts';
import type { Decision, SeriesRequest } from '../values/decision.ts';
import type { Strike } from '../values/strike.ts';
import { decide } from './cached-decide.ts';

/** `decide`, for any strike of one expiration. */
export const deciding =
  (series: Omit<SeriesRequest, 'strike'>, facts: ClassFacts | undefined, reference: ReferenceData) =>
  (strike: Strike): Decision =>
    decide({ ...series, strike }, facts, reference);

/** The decisions, in order, for every strike in a range that is not rejected. */
export function ladder(
  series: Omit<SeriesRequest, 'strike'>,
  from: number,
  to: number,
  facts: ClassFacts | undefined,
  reference: ReferenceData,
): Decision[] {
  const rulebook = rulebookOn(reference.rulebooks, series.venue, series.listingDate);
  if (!rulebook || !facts) return [];
  return stepsBetween(from, to, finestStep(rulebook))
    .map(deciding(series, facts, reference))
    .filter(({ verdict }) => verdict !== 'rejected');
}
