import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addMonths,
  classKey,
  dayNumber,
  Exact,
  formatInterval,
  formatOsi,
  formatStrike,
  fromDayNumber,
  InvalidValue,
  newYorkDate,
  parseDate,
  parseOsi,
  parseStrike,
  specialRoot,
  thousandths,
} from '../index.ts';

test('strikes are read from text without rounding', () => {
  expect(['2.01', 2.01, '10', '10.0', '0.001', '99999.999'].map(parseStrike)).toEqual([
    2010, 2010, 10_000, 10_000, 1, 99_999_999,
  ]);
  for (const bad of ['0', '0.0004', '100000', '-1', '1e3', '', 'NaN', 0.1 + 0.2])
    expect(() => parseStrike(bad)).toThrow(InvalidValue);
  expect([formatStrike(152_500), formatStrike(100_000), formatInterval(500), formatInterval(125)]).toEqual([
    '152.5',
    '100',
    '0.50',
    '0.125',
  ]);
});

test('comparing thousandths agrees with decimal.js', async () => {
  await fc.assert(
    fc.property(
      fc.stringMatching(/^2[45]\.[09]{0,20}[019]$/),
      fc.integer({ min: 24_000, max: 26_000 }),
      (price, limit) => {
        for (const threshold of [limit, 25_000])
          expect(Math.sign(thousandths(price) - threshold)).toBe(new Exact(price).times(1000).cmp(threshold));
      },
    ),
  );
});

test('dates count as the platform counts them', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: -20_000, max: 60_000 }), (day) => dayNumber(parseDate(fromDayNumber(day))) === day),
  );
  for (const bad of ['2023-02-29', '2024-04-31', '2024-5-2', '2024-13-01'])
    expect(() => parseDate(bad)).toThrow(/not a date/);
  expect(addMonths('2024-01-31', 1)).toBe('2024-02-29');
});

test('the date is New York’s, in summer and winter', () => {
  const instants = ['2024-07-01T03:59:00Z', '2024-07-01T04:00:00Z', '2024-01-01T04:59:00Z', '2024-01-01T05:00:00Z'];
  expect(instants.map((text) => newYorkDate(new Date(text)))).toEqual([
    '2024-06-30',
    '2024-07-01',
    '2023-12-31',
    '2024-01-01',
  ]);
});

test('every spelling of a class has one key', () => {
  expect(new Set(['BRK.B', 'BRK/B', 'BRK-B', 'BRK B', 'BRKB'].map(classKey)).size).toBe(1);
  expect(['SDS1', '2SPY', 'SPY'].map(specialRoot)).toEqual([
    { kind: 'adjusted', base: 'SDS' },
    { kind: 'flex', base: 'SPY' },
    undefined,
  ]);
});

test.each(['BRKB  260206C00495000', 'BRKB260206C00495000', 'O:BRKB260206C00495000', 'BRK.B 260206C00495000'])(
  'reads the OSI symbol %s',
  (text) => {
    expect(parseOsi(text)).toMatchObject({ expiration: '2026-02-06', right: 'C', strike: 495_000 });
    expect(formatOsi(parseOsi(text))).toBe('BRKB  260206C00495000');
  },
);
