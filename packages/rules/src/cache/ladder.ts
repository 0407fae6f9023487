import type { ClassFacts } from '../classes/option-class.ts';
import { deciding, type ReferenceData } from '../decide.ts';
import { finestStep } from '../intervals/finest-step.ts';
import { rulebookOn } from '../rulebooks/rulebook.ts';
import type { Decision, SeriesRequest } from '../values/decision.ts';
import { InvalidValue } from '../values/invalid-value.ts';
import { formatStrike, STRIKE_LIMIT, type Strike } from '../values/strike.ts';

/** Every half dollar that an OSI symbol can hold. */
const MOST_STEPS = 200_000;

/** The multiples of the step between two strikes, both included. */
export function stepsBetween(from: number, to: number, step: number): Strike[] {
  const first = Math.max(1, Math.ceil(from / step));
  const count = Math.floor(Math.min(to, STRIKE_LIMIT - 1) / step) - first + 1;
  if (count > MOST_STEPS)
    throw new InvalidValue(
      `From ${formatStrike(from)} to ${formatStrike(to)} is more than ${MOST_STEPS} steps; narrow the range.`,
    );
  return Array.from({ length: Math.max(0, count) }, (_, at) => ((first + at) * step) as Strike);
}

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
