import type { MarketDate, Strike } from '@strikebook/rules';
import * as z from 'zod';
import { date, strike, symbol } from './values.ts';

export const rangeFields = {
  symbol,
  expirations: z.array(date).min(1).max(100),
  from: strike,
  to: strike,
  step: strike,
};

export interface Range {
  readonly symbol: string;
  readonly expirations: readonly MarketDate[];
  readonly from: Strike;
  readonly to: Strike;
  readonly step: Strike;
}

const strikesIn = ({ from, to, step }: Range): number => Math.floor((to - from) / step) + 1;

/** Counts a request's series by arithmetic, so that a huge range is refused before any of it is made. */
export function bounded(most: number): z.core.$ZodCheck<{ series: readonly unknown[]; ranges: readonly Range[] }> {
  return z.superRefine(({ series, ranges }, context) => {
    const fail = (message: string, ...path: PropertyKey[]): void => context.addIssue({ code: 'custom', path, message });
    for (const [at, { from, to }] of ranges.entries()) if (to < from) fail('is below "from"', 'ranges', at, 'to');
    const total = ranges.reduce(
      (sum, range) => sum + Math.max(0, strikesIn(range)) * range.expirations.length,
      series.length,
    );
    if (total > most)
      fail(`the request comes to ${total} series, and the limit is ${most}`, ranges.length > 0 ? 'ranges' : 'series');
    if (series.length + ranges.length === 0) fail('needs at least one item, unless there are ranges', 'series');
  });
}

/** A request's series, followed by those of its ranges: expiration by expiration, strikes rising. */
export function expanded<Series, Extra extends Range>({
  series,
  ranges,
}: {
  series: readonly Series[];
  ranges: readonly Extra[];
}): (Series | (Extra & { expiration: MarketDate; strike: Strike }))[] {
  const expand = (range: Extra): (Extra & { expiration: MarketDate; strike: Strike })[] =>
    range.expirations.flatMap((expiration) =>
      Array.from({ length: strikesIn(range) }, (_, at) => ({
        ...range,
        expiration,
        strike: (range.from + at * range.step) as Strike,
      })),
    );
  return [...series, ...ranges.flatMap(expand)];
}
