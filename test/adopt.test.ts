import { seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { exampleFolder, fileWith, rowsOf, serving, strikebook, succeed } from './support/command.ts';
import { batchOf, csvOf, refusal, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const ADOPT = { action: 'adopt' };
const CHAIN = csvOf(
  [
    'ALFA,ALFA,2024-05-31,151,C',
    'ALFA,ALFA,2024-05-31,151,P',
    'ALFA,ALFA,2024-06-21,111.25,C',
    'ALFA,ALFA1,2024-05-31,151,C',
    'ALFA,OLDCO,2024-06-21,111.25,C',
    'ZULU,ZULU,2024-05-31,7.33,C',
  ],
  'symbol,root,expiration,strike,right',
);
const listed = async ({ api }) => (await api.listings({ venue: 'MEMX' })).series;

test('a book goes in as it is, marked as adopted in the ledger and the signed reports', async () => {
  const made = await exampleStore('2024-05-08T20:00:00Z');
  expect(await made.batch({ ...ADOPT, date: '2024-05-05' }, CHAIN)).toMatchObject({
    sequence: 1,
    outcomes: { adopted: 5, 'already-listed': 1 },
    notices: [expect.stringMatching(/1 class not in the class list.*ZULU/)],
  });
  expect(
    (await listed(made)).map(({ symbol, strike, kind, adopted, late }) => [symbol, strike, kind, adopted, late]),
  ).toEqual([
    ['ALFA', '151', 'fri', true, false],
    ['ALFA', '111.25', 'standard', true, false],
    ['ALFA1', '151', 'fri', true, false],
    ['OLDCO', '111.25', 'standard', true, false],
    ['ZULU', '7.33', null, true, false],
  ]);
  expect(await made.batch({ ...ADOPT, date: '2024-05-06' }, CHAIN)).toMatchObject({
    sequence: null,
    outcomes: { 'already-listed': 6 },
  });

  // A weekend's chain falls to the Monday.
  expect((await seal(made.store, '2024-05-06')).filter(({ venue }) => venue === 'MEMX')).toMatchObject([
    { date: '2024-05-06', listings: 0, adopted: 5 },
  ]);
  expect(rowsOf(made.report('manifests/MEMX/2024-05-06/listings.csv'))[3]).toMatchObject({
    action: 'adopt',
    adopted: 'yes',
    symbol: 'OLDCO',
    underlying: 'ALFA',
    verdict: '',
  });
  expect(made.report('manifests/MEMX/2024-05-06/quarter-report-2024Q2.html')).toContain(
    '<td>1</td><td>2024-05-05</td><td>5</td>',
  );
  expect(await made.verify()).toMatchObject({ findings: [], adopted: 5, replayed: 0 });
});

test('an adopted series is delisted under its own root, and its class’s series stays', async () => {
  const made = await exampleStore();
  await made.batch(ADOPT, CHAIN);
  await made.batch({ action: 'delist' }, csvOf(['ALFA,OLDCO,2024-06-21,111.25'], 'symbol,root,expiration,strike'));
  expect((await listed(made)).filter(({ delistedOn }) => delistedOn).map(({ symbol }) => symbol)).toEqual(['OLDCO']);
});

test('adopted strikes count towards the 30, and a weekly past 30 still takes matching listings and delistings', async () => {
  const made = await exampleStore();
  await made.batch(ADOPT, csvOf(strikesFrom(100, 40).map((strike) => `ALFA,2024-05-31,${strike}`)));
  await made.batch(
    { ...ADOPT, matching: true },
    csvOf(strikesFrom(100, 40).map((strike) => `ALFA,2024-06-07,${strike}`)),
  );
  expect((await refusal(made.api.listSeries(batchOf([145])))).decisions[0].reasons).toMatchObject([
    { code: 'strike-limit' },
  ]);
  expect((await made.api.listSeries(batchOf([100]))).decisions[0].outcome).toBe('already-listed');
  expect((await made.api.listSeries({ ...batchOf([145]), matching: true })).accepted).toBe(true);
  expect((await made.api.listSeries(batchOf([145], { expiration: '2024-06-07' }))).accepted).toBe(true);
  expect((await made.api.delistSeries({ venue: 'MEMX', series: batchOf([100]).series })).accepted).toBe(true);
});

test('rows that cannot be read are named, and keep the book out unless they are skipped', async () => {
  const made = await exampleStore();
  const text = csvOf(['ALFA,2024-05-31,150', 'ALFA,soon,150', 'ALFA,2024-05-31,1,2']);
  await expect(made.batch(ADOPT, text)).rejects.toThrow(/line 3, column "expiration".*\n.*line 4/);
  expect(await listed(made)).toEqual([]);
  expect(await made.batch({ ...ADOPT, skipUnreadable: true }, text)).toMatchObject({
    outcomes: { adopted: 1 },
    unreadable: 2,
    notices: [
      expect.stringMatching(/Left out 2 rows/),
      expect.stringMatching(/line 3/),
      expect.stringMatching(/line 4/),
    ],
  });
});

test.each([
  ['no rows', csvOf([]), {}, /no series/],
  ['a feed of changes', csvOf(['ALFA,2024-05-31,150,D'], 'symbol,expiration,strike,action'), {}, /not a whole book/],
  ['another venue’s rows', csvOf(['ALFA,2024-05-31,150,BZX'], 'symbol,expiration,strike,venue'), {}, /another venue/],
  ['a mistyped year', CHAIN, { date: '2034-05-02' }, /more than a year ahead/],
])('%s is no opening balance', async (_, text, request, cause) => {
  await expect((await exampleStore()).batch({ ...ADOPT, ...request }, text)).rejects.toThrow(cause);
});

test('the command reconciles alike on a folder and over the API, and changes nothing', async () => {
  const data = await exampleFolder();
  const server = await serving(['serve', '--data', data]);
  const adopt = (text, ...more) =>
    strikebook('adopt', fileWith(text), '--venue', 'MEMX', '--date', '2024-05-02', more.flat());
  expect(await adopt(CHAIN, '--api', server.url)).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/entry 1 .*: 5 adopted/),
  });
  const before = await succeed('listings', '--venue', 'MEMX', '--data', data, '--format', 'json');
  expect(JSON.parse(before.stdout).series).toHaveLength(5);

  for (const place of [
    ['--data', data],
    ['--api', server.url],
  ]) {
    expect((await adopt(CHAIN, '--reconcile', place)).status).toBe(0);
    const fresh = `${CHAIN.replace(/\nZULU.*/, '')}\nBRVO,BRVO,2024-05-31,20,C\nBRVO,BRVO,2024-04-19,20,C`;
    const { status, stdout, stderr } = await adopt(fresh, '--reconcile', '--format', 'csv', place);
    expect([status, rowsOf(stdout).map(({ symbol, outcome }) => `${symbol} ${outcome}`)]).toEqual([
      1,
      ['BRVO only-in-chain', 'ZULU only-in-ledger'],
    ]);
    expect(stderr).toMatch(/Left out: 1 row.*expired.*4 in-both/s);
  }
  expect((await succeed('listings', '--venue', 'MEMX', '--api', server.url, '--format', 'json')).stdout).toBe(
    before.stdout,
  );
  await server.stop();
});
