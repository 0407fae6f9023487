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
