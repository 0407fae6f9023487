import { expect, test } from 'vitest';
import * as exported from './public.ts';

const { decide, factsNeeded, InvalidValue, parseOsi, RULES } = exported;
const REQUEST = { venue: 'memx', listingDate: '2024-05-02', ...parseOsi('ALFA240531C00151000') };
const factsOf = () => ({
  optionClass: { symbol: 'ALFA', type: 'stock', firstListed: null, expirations: ['fri'], strikePrograms: [] },
  sharePrice: { date: '2024-03-28', close: '142.00' },
  volume: { quarter: '2024Q1', contracts: 549_000, tradingDays: 61 },
});

test('these names are promised to every later release', () => {
  expect(Object.keys(exported).sort()).toEqual(['InvalidValue', 'RULES', 'decide', 'factsNeeded', 'parseOsi']);
});

test('decides from plain values, under the built-in rules or those from the API', () => {
  expect(factsNeeded('2024-04-01')).toEqual({
    sharePriceDate: '2024-03-28',
    volumeQuarter: '2023Q4',
    tradingDays: 63,
    previousCloseDate: '2024-03-28',
  });
  expect(decide(REQUEST, factsOf())).toMatchObject({ verdict: 'rejected', nearest: { above: '152.5' } });
  const amended = JSON.parse(JSON.stringify({ ...RULES, closures: [{ date: '2024-05-02', name: 'a storm' }] }));
  expect(decide({ ...REQUEST, strike: 150 }, factsOf(), amended).reasons).toMatchObject([
    { code: 'listing-date-closed' },
  ]);
});

test('sees a change to the facts, and refuses those of another date or class', () => {
  const facts = factsOf();
  expect(decide({ ...REQUEST, strike: 149 }, facts).verdict).toBe('listable');
  facts.volume.contracts = 0;
  expect(decide({ ...REQUEST, strike: 149 }, facts).verdict).toBe('rejected');
  expect(() => decide({ ...REQUEST, listingDate: '2024-04-01' }, facts)).toThrow(/63 trading days of 2023Q4/);
  expect(() => decide({ ...REQUEST, symbol: 'BRVO' }, facts)).toThrow(InvalidValue);
});
