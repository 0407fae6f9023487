import type { Zone } from '../rulebooks/rulebook.ts';
import type { Decision, Reason, Verdict } from '../values/decision.ts';
import { memo } from '../values/memo.ts';
import { thousandths } from '../values/price.ts';
import { formatInterval, formatStrike, STRIKE_LIMIT } from '../values/strike.ts';

/** Strikes in thousandths, above `above` and through `upTo`, that are whole multiples of `interval`. */
export interface Span {
  readonly above: number;
  readonly upTo: number;
  readonly interval: number;
}

export interface GridFinding {
  readonly verdict: Verdict;
  readonly interval: number | undefined;
  /** The rule that allows the strike, the rules it fails, or the facts that are missing. */
  readonly reasons: Reason[];
}

/** The strikes that one class may have on one expiration, as far as its facts tell. */
export interface Grid {
  /** `text` is the strike as it is written. */
  judge(strike: number, text: string): GridFinding;
  /** Spans that hold whatever the missing facts are. */
  readonly sure: readonly Span[];
}

export const covers = (span: Span, strike: number): boolean => strike > span.above && strike <= span.upTo;
export const fits = (span: Span, strike: number): boolean => covers(span, strike) && strike % span.interval === 0;

export const span = (interval: string, upTo?: string, above?: string): Span => ({
  above: above ? thousandths(above) : 0,
  upTo: upTo ? thousandths(upTo) : STRIKE_LIMIT - 1,
  interval: thousandths(interval),
});

const compiled = [new WeakMap<readonly Zone[], Span[]>(), new WeakMap<readonly Zone[], Span[]>()] as const;

export function spansOf(zones: readonly Zone[], oneDollarClass = false): Span[] {
  return memo(compiled[oneDollarClass ? 1 : 0], zones, () =>
    zones.map((zone, at) =>
      span((oneDollarClass && zone.oneDollarClass) || zone.interval, zone.upTo, zones[at - 1]?.upTo),
    ),
  );
}

/** For spans that follow each other and cover every strike. */
export function intervalAt(spans: readonly Span[], strike: number): number {
  for (const each of spans) if (strike <= each.upTo) return each.interval;
  throw new RangeError(`no interval covers the strike ${formatStrike(strike)}`);
}

/** Lays several full sets of spans over each other, choosing one interval for each stretch. */
export function overlay(layers: readonly (readonly Span[])[], choose: (one: number, other: number) => number): Span[] {
  const ends = [...new Set(layers.flat().map(({ upTo }) => upTo))].sort((one, other) => one - other);
  const spans: Span[] = [];
  for (const upTo of ends) {
    const interval = layers.map((layer) => intervalAt(layer, upTo)).reduce((one, other) => choose(one, other));
    const above = spans.at(-1)?.interval === interval ? spans.pop()?.above : spans.at(-1)?.upTo;
    spans.push({ above: above ?? 0, upTo, interval });
  }
  return spans;
}

export const greatestCommonDivisor = (one: number, other: number): number =>
  other === 0 ? one : greatestCommonDivisor(other, one % other);
export const leastCommonMultiple = (one: number, other: number): number =>
  (one / greatestCommonDivisor(one, other)) * other;

export function nearestBelow(spans: readonly Span[], strike: number): number | undefined {
  let best: number | undefined;
  for (const { above, upTo, interval } of spans) {
    const top = Math.min(strike - 1, upTo);
    const candidate = top - (top % interval);
    if (candidate > above && (best === undefined || candidate > best)) best = candidate;
  }
  return best;
}

export function nearestAbove(spans: readonly Span[], strike: number): number | undefined {
  let best: number | undefined;
  for (const { above, upTo, interval } of spans) {
    const bottom = Math.max(strike, above);
    const candidate = bottom - (bottom % interval) + interval;
    if (candidate <= upTo && (best === undefined || candidate < best)) best = candidate;
  }
  return best;
}

/** The closest strikes on either side that are listable whatever the missing facts are. */
export function neighbours({ sure }: Grid, strike: number): Decision['nearest'] {
  const [below, above] = [nearestBelow(sure, strike), nearestAbove(sure, strike)];
  return { below: below ? formatStrike(below) : null, above: above ? formatStrike(above) : null };
}

/** Such as "1.00 to 150; 2.50 above". */
export function describeSpans(spans: readonly Span[]): string {
  const last = spans.length - 1;
  return spans
    .map(
      ({ interval, upTo }, at) =>
        formatInterval(interval) + (at < last ? ` to ${formatStrike(upTo)}` : at > 0 ? ' above' : ''),
    )
    .join('; ');
}
