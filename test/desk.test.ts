import { CONTRACTS } from '@strikebook/api/contracts';
import { BUILT_IN, decide, formatStrike, ladder } from '@strikebook/rules';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyRequest, someFacts } from './support/arbitraries.ts';
import { EXAMPLE_MARKET, exampleFolder, fileWith, rowsOf, strikebook, succeed } from './support/command.ts';
import { batchOf, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const { api, call } = await exampleStore();
const DAY = { venue: 'MEMX', date: '2024-05-02' };
const ON_DAY = ['--venue', 'MEMX', '--date', '2024-05-02'];

test.each([
  ['expirations', { ...DAY, symbol: 'PAPA' }],
  ['ladder', { ...DAY, symbol: 'NVMB', expiration: '2024-05-31', undetermined: true }],
  ['plan', DAY],
  ['compare', { listingDate: '2024-05-02', series: batchOf([150]).series }],
])('the answer of %s is just what its schema describes', async (name, input) => {
  const answer = await api[name](input);
  expect(CONTRACTS[name].output.parse(answer)).toEqual(answer);
});

test('expirations say since when they are open, and when their strikes get finer', async () => {
  const { expirations } = await api.expirations({ ...DAY, symbol: 'ALFA' });
  const on = (date) => expirations.find(({ expiration }) => expiration === date);
  expect(expirations.filter(({ kind }) => kind === 'fri').map(({ expiration }) => expiration.slice(5))).toEqual([
    '05-03',
    '05-10',
    '05-24',
    '05-31',
    '06-07',
    '06-14',
  ]);
  expect(on('2024-06-14')).toMatchObject({ openSince: '2024-05-02', farWeekly: true, finerFrom: '2024-05-24' });
  expect(on('2024-05-10')).toMatchObject({ openSince: '2024-03-28', farWeekly: false, finerFrom: null });
  expect(on('2024-06-21')).toMatchObject({ kind: 'standard', openSince: '2022-08-09', finerFrom: '2024-06-10' });
  expect(expirations.at(-1)).toMatchObject({ expiration: '2027-07-16', openSince: '2024-04-16' });
});

describe('a ladder', () => {
  test('is exactly the set of strikes that validation calls listable', async () => {
    let rungs = 0;
    await fc.assert(
      fc.property(anyRequest, someFacts, (request, facts) => {
        const [from, to] = [request.strike, request.strike + 12_345];
        const listable = [];
        for (let strike = Math.ceil(from / 10) * 10; strike <= to; strike += 10) {
          if (decide({ ...request, strike }, facts).verdict === 'listable') listable.push(formatStrike(strike));
        }
        rungs += listable.length;
        expect(
          ladder(request, from, to, facts, BUILT_IN)
            .filter(({ verdict }) => verdict === 'listable')
            .map(({ strike }) => strike),
        ).toEqual(listable);
      }),
    );
    expect(rungs).toBeGreaterThan(500);
  });

  test('agrees with a validated range over HTTP', async () => {
    const anyClass = fc.constantFrom('ALFA', 'ECHO', 'LIMA', 'NVMB', 'PAPA', 'ROMO', 'TNGO', 'WSKY');
    const property = fc.asyncProperty(
      anyClass,
      fc.constantFrom('2024-05-10', '2024-05-31', '2024-09-20'),
      fc.integer({ min: 1, max: 200 }),
      async (symbol, expiration, from) => {
        const { strikes } = await api.ladder({ ...DAY, symbol, expiration, from, to: from + 30 });
        const { decisions } = await api.validate({
          venue: 'MEMX',
          listingDate: DAY.date,
          ranges: [{ symbol, expirations: [expiration], from, to: from + 30, step: '0.25' }],
        });
        expect(strikes.map(({ strike }) => strike)).toEqual(
          decisions.filter(({ verdict }) => verdict === 'listable').map(({ strike }) => strike),
        );
      },
    );
    await fc.assert(property, { numRuns: 40 });
  });

  test('lies around the last close, marks what is listed, and shows undetermined strikes on request', async () => {
    await api.listSeries(batchOf([65], { symbol: 'NVMB' }));
    const query = { ...DAY, symbol: 'NVMB', expiration: '2024-05-31' };
    const { strikes } = await api.ladder(query);
    expect(strikes.map(({ strike }) => Number(strike))).toEqual(strikesFrom(30, 13, 5));
    expect(strikes.filter(({ listed }) => listed)).toMatchObject([{ strike: '65' }]);
    expect((await api.ladder({ ...query, from: 60, to: 61, undetermined: true })).strikes).toMatchObject([
      { verdict: 'listable' },
      { missing: ['missing-volume'] },
    ]);
  });

  test('from files prints strikes, or says why there are none', async () => {
    const run = (...more) => strikebook('ladder', 'ALFA', ON_DAY, EXAMPLE_MARKET, '--format', 'csv', ...more);
    expect(
      rowsOf((await run('--expiration', '2024-05-31', '--from', '149', '--to', '155')).stdout).map(
        ({ strike }) => strike,
      ),
    ).toEqual(['149', '150', '152.5', '155']);
    expect(await run('--expiration', '2024-06-28')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not open yet'),
    });
  });
});

test('a range is bounded before it is expanded, and can be listed', async () => {
  const range = { symbol: 'BRVO', expirations: ['2024-05-24', '2024-05-31'], from: 18, to: 20.5, step: 1 };
  const batch = { venue: 'MEMX', listingDate: DAY.date };
  const huge = await call('POST', '/v1/validations', {
    ...batch,
    ranges: [{ ...range, from: 0.001, to: 99_999, step: 0.001 }],
  });
  expect(JSON.parse(huge.body).errors).toMatchObject([
    { field: 'ranges', message: expect.stringContaining('199998000 series') },
  ]);
  const { decisions } = await api.listSeries({ ...batch, ranges: [range] });
  expect(decisions.map(({ expiration, strike }) => `${expiration.slice(8)}:${strike}`).join()).toBe(
    '24:18,24:19,24:20,31:18,31:19,31:20',
  );
});

test('a plan keeps to the limit and the range, and list takes it unchanged', async () => {
  const data = await exampleFolder();
  await succeed('list', fileWith('ALFA240614C00100000'), ON_DAY, '--data', data);
  const { stdout } = await succeed('plan', ON_DAY, '--data', data);
  const rows = rowsOf(stdout);
  expect(new Set(rows.map(({ expiration }) => expiration))).toEqual(new Set(['2024-06-14']));
  expect(rows.filter(({ symbol }) => symbol === 'ALFA')).toHaveLength(29);
  expect(rows.filter(({ symbol }) => symbol === 'JULT').map(({ strike }) => Number(strike))).toEqual(
    strikesFrom(30, 13, 5),
  );
  const { decisions } = JSON.parse(
    (await succeed('list', fileWith(stdout), '--venue', 'MEMX', '--data', data, '--format', 'json')).stdout,
  );
  expect(decisions.filter(({ outcome, warnings }) => outcome !== 'listed' || warnings.length > 0)).toEqual([]);
  const again = await succeed('plan', ON_DAY, '--data', data);
  expect(rowsOf(again.stdout)).toEqual([]);
  await succeed('list', fileWith(again.stdout), '--venue', 'MEMX', '--data', data);
});

test('compare shows where the venues differ, and why', async () => {
  const { stdout, status } = await strikebook(
    'compare',
    'JULT',
    '--expiration',
    '2024-06-21',
    '--strike',
    '60.5',
    '--date',
    '2024-06-07',
    EXAMPLE_MARKET,
    '--format',
    'csv',
  );
  expect([status, rowsOf(stdout)]).toMatchObject([
    1,
    [
      {
        MEMX: 'rejected',
        BZX: 'rejected',
        MIAX: 'listable',
        differs: 'yes',
        why: expect.stringContaining('only from 2024-06-10'),
      },
    ],
  ]);
});
