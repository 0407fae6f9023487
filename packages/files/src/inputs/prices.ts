import {
  type Calendar,
  classKey,
  InvalidValue,
  type MarketDate,
  memo,
  type Price,
  parsePrice,
  parseSymbol,
} from '@strikebook/rules';
import { SYMBOL_HEADERS } from '../reading/layout.ts';
import type { Source } from '../reading/source.ts';
import { readTable } from '../reading/table.ts';
import { count, someOf } from '../writing/words.ts';

/** A close, and the shares traded when the file gives them. */
export type DailyClose = readonly [close: Price, shares: number | null];

/** By day, then class key. */
export type Closes = Map<MarketDate, Map<string, DailyClose>>;

const LAYOUT = {
  columns: {
    date: ['trade date', 'price date', 'close date', 'as of date', 'day'],
    symbol: SYMBOL_HEADERS,
    close: ['close/last', 'closing price', 'close price', 'last sale', 'last'],
    volume: ['vol', 'share volume', 'shares'],
  },
  needs: [['date', 'symbol', 'close']],
} as const;

/** `earlier` holds the other files of the same import, with which this one must agree. */
export function readPrices(
  source: Source,
  calendar: Calendar,
  earlier: Closes = new Map(),
): Promise<{ closes: Closes; warnings: string[] }> {
  return readTable(source, LAYOUT, (row) => {
    const closes: Closes = new Map();
    const files = [
      { name: 'this file', closes },
      { name: 'another file of this import', closes: earlier },
    ];
    const keys = new Map<string, string>();
    return {
      row() {
        const date = row.date('date');
        const symbol = row.required('symbol');
        const key = memo(keys, symbol, () => classKey(parseSymbol(symbol)));
        let shares = row.text('volume') ? row.count('volume') : null;
        const close = parsePrice(row.decimal('close'));
        for (const file of files) {
          const other = file.closes.get(date)?.get(key);
          if (!other) continue;
          if (other[0] !== close)
            throw new InvalidValue(
              `${key} has two closes on ${date}: ${close} here, and ${other[0]} earlier in ${file.name}`,
            );
          shares ??= other[1];
          if (other[1] !== null && other[1] !== shares) {
            row.column = undefined;
            throw new InvalidValue(
              `${key} has two share volumes on ${date}: ${shares} here, and ${other[1]} earlier in ${file.name}`,
            );
          }
        }
        memo(closes, date, () => new Map()).set(key, [close, shares]);
      },
      end() {
        if (closes.size === 0) throw new InvalidValue('the file has no closes');
        return { closes, warnings: closedDayWarnings(calendar, [...closes.keys()]) };
      },
    };
  });
}

/** Figures for a closed day are never used, and may be a sign of misread dates. */
export function closedDayWarnings(calendar: Calendar, days: readonly MarketDate[]): string[] {
  const closed = days.filter((day) => calendar.covers(day) && !calendar.isBusinessDay(day));
  return closed.length > 0
    ? [
        `The market was closed on ${count(closed.length, 'day')} in the file, whose rows are not used: ${someOf(closed)}.`,
      ]
    : [];
}
