import { FEWEST_FOR } from './evidence.ts';
import type { ListedExpiration } from './listed-classes.ts';
import type { StrikeGrids } from './strike-grids.ts';

/** The dividends, in thousandths, that leave a strike on a half dollar and off a $5 grid. */
const SHIFTS = [500, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500];

/** After a round dividend, an expiration's strikes all miss the plain ones alike, as 29, 34 and 39 do. */
export function looksShifted({ strikes }: ListedExpiration, grids: StrikeGrids): boolean {
  const all = [...strikes];
  if (all.length < FEWEST_FOR || all.some((strike) => grids.isPlain(strike))) return false;
  // A program's own strikes, such as 27.5, 32.5 and 37.5, are no shift: they lie midway between plain ones.
  return SHIFTS.some(
    (shift) =>
      all.every((strike) => grids.isPlain(strike + shift)) && !all.every((strike) => grids.isPlain(strike - shift)),
  );
}

/**
 * An adjustment moves every strike of an expiration, and some land on a program's grid by chance. So one strike that
 * nothing explains puts all the others in doubt.
 */
export const looksAdjusted = (expiration: ListedExpiration, grids: StrikeGrids): boolean =>
  [...expiration.strikes].some((strike) => !grids.isPossible(strike)) || looksShifted(expiration, grids);
