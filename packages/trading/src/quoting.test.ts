import { addDays, Calendar } from '@strikebook/rules';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { QuotingMeter, quotingDay, TRADING_RULEBOOKS } from './index.ts';

const DATE = '2024-05-02';
const CLASSES = {
  ALFA: { symbol: 'ALFA', type: 'stock', expirations: ['fri'] },
  PAPA: { symbol: 'PAPA', type: 'etf', expirations: ['quarterly'] },
};
const dayOf = (series, date = DATE) =>
  quotingDay(
    TRADING_RULEBOOKS[0],
    new Calendar(),
    date,
    series.map((each) => ({ symbol: 'ALFA', expiration: '2024-12-20', strike: 50_000, right: 'C', ...each })),
    (symbol) => CLASSES[symbol],
  );
const [OPEN, SESSION] = [34_200, 23_400];

test.each([
  [{ expiration: addDays(DATE, 270) }, undefined],
  [{ expiration: addDays(DATE, 271) }, 'longTerm'],
  [{ expiration: DATE }, undefined],
  [{ expiration: '2024-05-01' }, 'notOpen'],
  [{ listingDate: '2024-05-03' }, 'notOpen'],
  [{ listingDate: DATE }, undefined],
  [{ listingDate: DATE, intraday: true }, 'intraday'],
  [{ listingDate: '2024-05-01', intraday: true }, undefined],
  [{ symbol: 'ALFA1' }, 'adjusted'],
  [{ adjusted: true }, 'adjusted'],
  [{ symbol: 'ZULU' }, 'unknownClass'],
  [{ symbol: 'PAPA', expiration: '2024-06-28' }, 'quarterly'],
  [{ symbol: 'PAPA', expiration: '2024-06-21' }, undefined],
  [{ expiration: '2024-06-28' }, undefined],
])('the series %j is left out as: %s', (series, exclusion) => {
  expect(Object.entries(dayOf([series]).excluded).find(([, count]) => count > 0)?.[0]).toBe(exclusion);
});

test.each([
  [14_040, '60', '60.00', true],
  [14_039, '60', '59.99', false],
  [14_040, '60.01', '60.00', false],
])('%i seconds against %s percent', (seconds, standard, percent, meets) => {
  const meter = new QuotingMeter(dayOf([{}]), []);
  meter.quote('MM', 'ALFA  241220C00050000', (OPEN + SESSION - seconds) * 1000, true);
  expect(meter.rows(standard)[0]).toMatchObject({
    symbol: null,
    openSeconds: SESSION,
    quotedSeconds: seconds,
    percent,
    meets,
  });
});

test('an appointed class counts even with no quote, a half day is shorter, and a day-long halt leaves nothing to judge', () => {
  const day = dayOf([{}, { symbol: 'PAPA', right: undefined }], '2024-11-29');
  const appointments = ['ALFA', 'PAPA'].map((symbol) => ({ marketMaker: 'MM', symbol }));
  const rows = new QuotingMeter(day, [{ symbol: 'ALFA', from: 0, to: Number.POSITIVE_INFINITY }], appointments).rows(
    '60',
  );
  expect(rows.map(({ openSeconds, meets }) => [openSeconds, meets])).toEqual([
    [2 * 13_500, false],
    [0, null],
    [2 * 13_500, false],
  ]);
});

test('quotes out of order are refused', () => {
  const meter = new QuotingMeter(dayOf([{}]), []);
  meter.quote('MM', 'ALFA241220C00050000', 40_000_000, true);
  expect(() => meter.quote('MM', 'ALFA241220C00050000', 39_999_999, false)).toThrow(/sort the log/);
});

test('the figures equal a count of every second', async () => {
  const series = ['ALFA241220C00050000', 'ALFA241220P00050000', 'PAPA241220C00050000'];
  const day = dayOf([{ right: undefined }, { symbol: 'PAPA' }]);
  const second = fc.oneof(
    fc.integer({ min: OPEN - 500, max: OPEN + SESSION + 1500 }),
    fc.constantFrom(OPEN, 40_000, OPEN + SESSION),
  );
  const ms = fc.tuple(second, fc.constantFrom(0, 0, 1, 999)).map(([whole, part]) => whole * 1000 + part);
  const maker = fc.constantFrom('A', 'B');
  const quotes = fc.array(
    fc.record({ marketMaker: maker, osi: fc.constantFrom(...series), ms, twoSided: fc.boolean() }),
    { maxLength: 40, size: 'max' },
  );
  const pauses = fc.array(
    fc.record({
      symbol: fc.constantFrom('ALFA', 'PAPA', undefined),
      marketMaker: fc.option(maker, { nil: undefined }),
      ends: fc.tuple(ms, ms),
    }),
    { maxLength: 4 },
  );
  const appointments = ['A', 'B'].flatMap((marketMaker) => ['ALFA', 'PAPA'].map((symbol) => ({ marketMaker, symbol })));

  const property = fc.property(quotes, pauses, (unsorted, drawn) => {
    const log = unsorted.toSorted((one, other) => one.ms - other.ms);
    const interruptions = drawn.map(({ ends, ...scope }) => ({
      ...scope,
      from: Math.min(...ends),
      to: Math.max(...ends),
    }));
    const meter = new QuotingMeter(day, interruptions, appointments);
    for (const quote of log) meter.quote(quote.marketMaker, quote.osi, quote.ms, quote.twoSided);

    const counted = appointments.map(({ marketMaker, symbol }) => {
      const row = { marketMaker, symbol, openSeconds: 0, quotedSeconds: 0 };
      const own = interruptions.filter(
        (each) => [undefined, symbol].includes(each.symbol) && [undefined, marketMaker].includes(each.marketMaker),
      );
      for (const osi of series.filter((each) => each.startsWith(symbol))) {
        const history = log.filter((each) => each.marketMaker === marketMaker && each.osi === osi);
        for (let at = OPEN * 1000; at < (OPEN + SESSION + (symbol === 'PAPA' ? 900 : 0)) * 1000; at += 1000) {
          if (own.some(({ from, to }) => from <= at && at < to)) continue;
          row.openSeconds++;
          if (history.findLast((each) => each.ms <= at)?.twoSided) row.quotedSeconds++;
        }
      }
      return row;
    });
    expect(meter.rows('60').filter(({ symbol }) => symbol)).toMatchObject(counted);
  });
  await fc.assert(property, { numRuns: 100 });
});
