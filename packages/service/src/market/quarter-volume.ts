import { classKey, type MarketDate, type Quarter, quarterEnd, securityKey } from '@strikebook/rules';
import type { InputFile, StoredVolume } from './imports.ts';
import { filesOf, type MarketData, type RankedPart } from './market-data.ts';

export interface VolumeCoverage {
  readonly tradingDays: number;
  /** Days with no whole-market file. */
  readonly missingDays: MarketDate[];
  /** Those of them that have a file, which is too small to be the whole market. */
  readonly partialDays: MarketDate[];
}

export interface QuarterVolume extends VolumeCoverage {
  /** Customer contracts, or undefined when unknown. */
  contracts(symbol: string): number | undefined;
  readonly files: InputFile[];
}

interface Day {
  readonly date: MarketDate;
  readonly whole: RankedPart | undefined;
  /** Downloads of a few classes, which speak for those alone. */
  readonly narrow: RankedPart[];
}

/**
 * Absence from a file means no trades only if the file is the whole market's. One far smaller than the quarter's
 * usual day is cut off or filtered, and is not used. If small files are all there is, they count for the classes they name.
 */
function usableDays(data: MarketData, quarter: Quarter): Day[] {
  const dates = data.reference.calendar.tradingDays(quarter);
  const held = dates.map((date) => data.parts('volume', date)).filter((parts) => parts.length > 0);
  /** The median over the days, each taken at its fullest file. */
  const usual = <Value extends number | string>(measure: (part: RankedPart) => Value): Value | undefined => {
    const sorted = (values: Value[]): Value[] => values.sort((one, other) => (one < other ? -1 : Number(one > other)));
    return sorted(held.flatMap((parts) => sorted(parts.map(measure)).slice(-1)))[held.length >> 1];
  };
  const rows = usual((part) => part.rows) ?? 0;
  const classes = usual((part) => part.classes) ?? 0;
  const nearEnd = usual(({ shape }) => shape?.nearEnd ?? '') ?? '';
  const listed = data.classLists(quarterEnd(quarter), '9999-12-31' as MarketDate)[0]?.classes ?? 0;
  const isFiltered = ({ classes: own, shape }: RankedPart): boolean =>
    own < classes * 0.75 || !shape?.bothRights || shape.lastClass < nearEnd;
  const isThin = (part: RankedPart): boolean =>
    part.rows === 0 || part.rows < rows / 2 || (classes >= 100 && isFiltered(part));
  const isNarrow = (part: RankedPart): boolean => part.classes < Math.max(2, listed / 20);

  return dates.map((date) => {
    const parts = data.parts('volume', date).filter((part) => !isThin(part));
    const whole = parts.findLast((part) => !isNarrow(part));
    return { date, whole, narrow: whole ? [] : parts };
  });
}

/** The files that count for each trading day. */
export const dailyParts = (data: MarketData, quarter: Quarter): Map<MarketDate, RankedPart[]> =>
  new Map(usableDays(data, quarter).map(({ date, whole, narrow }) => [date, whole ? [whole] : narrow]));

function coverageOf(data: MarketData, days: readonly Day[]): VolumeCoverage {
  const missingDays = days.filter(({ whole }) => !whole).map(({ date }) => date);
  return {
    tradingDays: days.length,
    missingDays,
    partialDays: missingDays.filter((date) => data.parts('volume', date).length > 0),
  };
}

export async function quarterVolume(data: MarketData, quarter: Quarter): Promise<QuarterVolume> {
  const days = usableDays(data, quarter);
  const coverage = coverageOf(data, days);
  const load = (part: RankedPart): Promise<StoredVolume> => data.blobs.get<StoredVolume>(part.blob);

  const sums = new Map<string, number>();
  const narrowDays = new Map<string, number>();
  const used = days.map(({ whole, narrow }) => (whole ? [whole] : narrow));
  // With a day that has no file at all, no sum is of use.
  const summable = used.every((parts) => parts.length > 0);
  for (const [at, parts] of summable ? used.entries() : []) {
    for (const [key, contracts] of new Map((await Promise.all(parts.map(load))).flat())) {
      sums.set(key, (sums.get(key) ?? 0) + contracts);
      if (!days[at]?.whole) narrowDays.set(key, (narrowDays.get(key) ?? 0) + 1);
    }
  }
  const daily = summable ? used.flat() : [];
  const lastDaily = Math.max(-1, ...daily.map(({ rank }) => rank));

  const totalParts = data.parts('volume', quarter);
  const totals = new Map<string, { contracts: number; rank: number }>();
  for (const part of totalParts)
    for (const [key, contracts] of await load(part)) totals.set(key, { contracts, rank: part.rank });

  return {
    ...coverage,
    files: [...daily, ...totalParts].flatMap(filesOf),
    // A total and the daily files are two accounts of one figure: the later one stands, and they are never added.
    contracts(symbol) {
      const key = classKey(symbol);
      const total = totals.get(securityKey(symbol)) ?? totals.get(key);
      const summed = (narrowDays.get(key) ?? 0) === coverage.missingDays.length;
      return summed && lastDaily > (total?.rank ?? -1) ? (sums.get(key) ?? 0) : total?.contracts;
    },
  };
}
