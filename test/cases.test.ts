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
  // Each row is a worked case with some of its fields swapped for others.
  const anyCase = fc.constantFrom(...cases);
  const varied = fc.tuple(
    anyCase,
    fc.option(anyCase, { freq: 2 }),
    fc.constantFrom(0, 0, 0, -1, -2),
    fc.option(anyStrike, { freq: 2 }),
  );
  const rows = (await fc.sample(varied, { numRuns: 4000 })).map(([base, other, shift, strike]) => ({
    venue: (other ?? base).venue,
    symbol: (other ?? base).symbol,
    expiration: base.expiration,
    strike: strike ? formatStrike(strike) : base.strike,
    listing_date: addDays(base.listing_date, shift),
  }));
  const { stdout } = await strikebook(
    'check',
    fileWith([Object.keys(rows[0]), ...rows.map(Object.values)].join('\n')),
    EXAMPLE_MARKET,
    '--format',
    'json',
  );
  const answer = await overApi(api, rows);
  // Only a store has a ledger, from which to count the strikes that are left.
  const decisions = answer.decisions.map(({ strikesLeft: _, ...decision }) => decision);
  const notices = answer.notices.filter((notice) => !notice.includes('fewer strikes left'));
  expect(JSON.parse(stdout)).toEqual({ ...answer, decisions, notices });
  expect(Math.min(...Object.values(answer.summary))).toBeGreaterThan(100);
});
