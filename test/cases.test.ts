import { readFileSync } from 'node:fs';
import { addDays, formatStrike } from '@strikebook/rules';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyStrike } from './support/arbitraries.ts';
import { EXAMPLE_MARKET, example, fileWith, rowsOf, strikebook } from './support/command.ts';
import { exampleStore } from './support/store.ts';

const cases = rowsOf(readFileSync(example('series.csv'), 'utf8'));
const overApi = async (api, rows) => {
  const series = rows.map(({ venue, symbol, expiration, strike, listing_date }) => ({
    venue,
    symbol,
    expiration,
    strike,
    listingDate: listing_date,
  }));
  return api.validate({ venue: 'MEMX', listingDate: '2024-05-02', series });
};

const { api } = await exampleStore('2026-01-05T15:00:00Z');

test('check gives all 85 worked cases their verdict, in order', async () => {
  const { status, stdout } = await strikebook('check', example('series.csv'), EXAMPLE_MARKET, '--format', 'csv');
  expect(cases).toHaveLength(85);
  expect(rowsOf(stdout).map(({ symbol, strike, verdict }) => [symbol, strike, verdict])).toEqual(
    cases.map(({ symbol, strike, expected }) => [symbol, strike, expected]),
  );
  expect(status).toBe(1);
});

test('so does the API, after import and one rollover', async () => {
  expect((await overApi(api, cases)).decisions.map(({ verdict }) => verdict)).toEqual(
    cases.map(({ expected }) => expected),
  );
});

test('check with files and the API agree in every field', async () => {
  const varied = fc.tuple(
    fc.constantFrom(...cases),
    fc.oneof(
      fc.constantFrom(...cases),
      fc.constantFrom(...cases.filter(({ expected }) => expected === 'undetermined')),
    ),
    fc.integer({ min: -3, max: 0 }),
    anyStrike,
  );
  const rows = (await fc.sample(varied, 2000)).map(([dates, { venue, symbol }, shift, strike]) => ({
    venue,
    symbol,
    expiration: dates.expiration,
    strike: formatStrike(strike),
    listing_date: addDays(dates.listing_date, shift),
  }));
  const { stdout } = await strikebook(
    'check',
    fileWith([Object.keys(rows[0]), ...rows.map(Object.values)].join('\n')),
    EXAMPLE_MARKET,
    '--format',
    'json',
  );
  const answer = await overApi(api, rows);
  expect(JSON.parse(stdout)).toEqual(answer);
  expect(Math.min(...Object.values(answer.summary))).toBeGreaterThan(100);
});
