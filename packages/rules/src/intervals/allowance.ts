import { type Reason, reason } from '../decision.ts';
import type { Citation } from '../rulebooks/rulebook.ts';
import { formatInterval, formatStrike } from '../values/strike.ts';
import { covers, fits, type Grid, type GridFinding, type Span } from './grid.ts';

/** Strikes that one paragraph adds. Outside the tier table, a strike is listable when any paragraph adds it. */
export interface Allowance extends Span {
  readonly code: string;
  /** Completes "the $0.50 interval of ...". */
  readonly name: string;
  readonly cite: Citation;
  /** The missing facts on which it depends. */
  readonly missing: readonly Reason[];
  /** Set when the paragraph would add these strikes but a condition fails: why. */
  readonly unmet: string | undefined;
}

export interface Paragraph {
  readonly code: string;
  readonly name: string;
  readonly cite: Citation;
}

const NOTHING: readonly Reason[] = [];

export const allowance = (paragraph: Paragraph, strikes: Span, missing = NOTHING, unmet?: string): Allowance => ({
  above: strikes.above,
  upTo: strikes.upTo,
  interval: strikes.interval,
  code: paragraph.code,
  name: paragraph.name,
  cite: paragraph.cite,
  missing,
  unmet,
});

/**
 * Each allowance only adds strikes, and none needs another to be absent. So a strike is listable for every value
 * of the missing facts just when a sure allowance has it, and for none just when no possible one does.
 */
export class AllowanceGrid implements Grid {
  readonly sure: readonly Allowance[];
  readonly #others: readonly Allowance[];

  constructor(allowances: readonly Allowance[]) {
    const isSure = ({ missing, unmet }: Allowance): boolean => missing.length === 0 && !unmet;
    this.sure = allowances.filter(isSure);
    this.#others = allowances.filter((each) => !isSure(each));
  }

  judge(strike: number): GridFinding {
    const allowing = finest(this.sure, strike, fits);
    if (allowing) {
      const message = `${formatStrike(strike)} is on the $${formatInterval(allowing.interval)} interval of ${allowing.name}.`;
      return {
        verdict: 'listable',
        interval: allowing.interval,
        reasons: [reason(allowing.code, message, allowing.cite)],
      };
    }
    const missing: Reason[] = [];
    let unmet = '';
    for (const other of this.#others) {
      if (!fits(other, strike)) continue;
      if (other.unmet) unmet += ` ${other.unmet}`;
      else for (const fact of other.missing) if (!missing.includes(fact)) missing.push(fact);
    }
    if (missing.length > 0) return { verdict: 'undetermined', interval: undefined, reasons: missing };
    // The stock or fund interval covers every strike, so there always is one.
    const failed = finest(this.sure, strike, covers) as Allowance;
    const message = `${formatStrike(strike)} is off the $${formatInterval(failed.interval)} interval of ${failed.name}.${unmet}`;
    return { verdict: 'rejected', interval: failed.interval, reasons: [reason(failed.code, message, failed.cite)] };
  }
}

function finest(allowances: readonly Allowance[], strike: number, test: typeof fits): Allowance | undefined {
  let best: Allowance | undefined;
  for (const each of allowances) if (test(each, strike) && (!best || each.interval < best.interval)) best = each;
  return best;
}
