import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Reason, reason } from '../values/decision.ts';
import { memo } from '../values/memo.ts';
import { Exact, type Price, thousandths } from '../values/price.ts';

/** The strikes, in thousandths and both included, that lie within range of the previous close. */
export interface StrikeRange {
  readonly from: number;
  readonly to: number;
  /** Only a warning: real listings often go beyond the range. */
  readonly warning: readonly Reason[];
}

const warnings = new WeakMap<Rulebook['range'], Map<number, readonly Reason[]>>();

export function strikeRange({ range }: Rulebook, close: Price): StrikeRange {
  const amount = thousandths(close);
  const percent = amount <= thousandths(range.lowCloseAtMost) ? range.lowPercent : range.percent;
  const warning = memo(
    memo(warnings, range, () => new Map()),
    percent,
    () => [reason('outside-range', `The strike is more than ${percent}% from the previous close.`, range.cite)],
  );
  // Whole thousandths times a whole percentage is exact in a double; a longer close needs decimals.
  const share = (of: number, round: 'floor' | 'ceil'): number =>
    Number.isInteger(amount)
      ? Math[round]((amount * of) / 100)
      : new Exact(close)
          .times(of * 10)
          [round]()
          .toNumber();
  return {
    from: Math.max(1, share(100 - percent, 'ceil')),
    to: share(100 + percent, 'floor'),
    warning,
  };
}
