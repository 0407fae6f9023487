import {
  type Calendar,
  InvalidValue,
  type MarketDate,
  memo,
  type Price,
  parsePrice,
  parseSymbol,
  securityKey,
} from '@strikebook/rules';
import { plainHeader, SYMBOL_HEADERS } from '../reading/layout.ts';
import type { Source } from '../reading/source.ts';
import { readTable } from '../reading/table.ts';
import { count, someOf } from '../writing/words.ts';
import { adjustmentWarning, symbolInName, withoutMarket } from './price-downloads.ts';

/** A close, and the shares traded when the file gives them. */
export type DailyClose = readonly [close: Price, shares: number | null];

/** By day, then security key. */
export type Closes = Map<MarketDate, Map<string, DailyClose>>;

const NO_VALUE = /^(null|n\/a)$/i;

const LAYOUT = {
  columns: {
    date: ['trade date', 'price date', 'close date', 'as of date', 'day'],
    symbol: SYMBOL_HEADERS,
    close: [
      'unadjusted close',
      'raw close',
      'official close',
      'primary close',
      'close',
      'close/last',
      'closing price',
      'close price',
      'last sale',
      'last',
      'close close price adjusted for splits',
    ],
    volume: ['vol', 'share volume', 'shares'],
    per: [],
  },
  needs: [['date', 'close']],
  recognise: (cells: readonly string[]): string | undefined => {
    const headers = cells.map(plainHeader);
    const onlyAdjusted = headers.some((header) => /^adj(usted)?close/.test(header)) && !headers.includes('close');
    return onlyAdjusted ? 'the file has adjusted closes only, and the rules need the close as it traded' : undefined;
  },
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
    const named = row.has('symbol') ? undefined : symbolInName(source.name);
    if (!row.has('symbol') && !named)
      throw new InvalidValue(
        'there is no symbol column, and the name of the file is no ticker; add the column, or name it like AAPL.csv',
      );
    const skipped: string[] = [];
    return {
      row() {
        const date = row.date('date');
        if (row.has('per') && row.text('per').toUpperCase() !== 'D')
          throw new InvalidValue('only daily bars (D) have a close for each day');
        const symbol = named ?? row.required('symbol');
        // Whole-market downloads hold preferred shares (ABR^D) and indexes (^SPX), and Yahoo writes null for a day it lacks.
        if (/[$^]/.test(symbol) || NO_VALUE.test(row.text('close'))) {
          skipped.push(String(row.line));
          return;
        }
        const key = memo(keys, symbol, () => securityKey(parseSymbol(withoutMarket(row.text('symbol') || symbol))));
        const traded = row.text('volume');
        // A vendor that restates volume after a split gives fractions, which are not the shares that traded.
        let shares =
          !traded || NO_VALUE.test(traded) || ((named || row.has('per')) && /^\d{4,}\.\d*[1-9]$/.test(traded))
            ? null
            : row.count('volume');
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
        const warnings = [
          ...(named ? [`Read as the closes of ${named}, from the file's name.`] : []),
          ...adjustmentWarning(row.header.map(plainHeader), source.name),
          ...closedDayWarnings(calendar, [...closes.keys()]),
          ...(skipped.length > 0
            ? [
                `Left out ${count(skipped.length, 'row')} with no close, or not of a stock or fund: line ${someOf(skipped)}.`,
              ]
            : []),
        ];
        return { closes, warnings };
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
