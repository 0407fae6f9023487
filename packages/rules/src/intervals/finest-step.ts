import type { Rulebook } from '../rulebooks/rulebook.ts';
import { memo } from '../values/memo.ts';
import { thousandths } from '../values/price.ts';
import { greatestCommonDivisor } from './grid.ts';

const steps = new WeakMap<Rulebook, number>();

function intervalsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    (key === 'interval' || key === 'oneDollarClass') && inner ? [inner] : intervalsIn(inner),
  );
}

/** In thousandths. Every strike that the rulebook could ever allow is a multiple of it. */
export const finestStep = (rulebook: Rulebook): number =>
  memo(steps, rulebook, () => intervalsIn(rulebook).map(thousandths).reduce(greatestCommonDivisor));
