import { CONTRACTS } from '@strikebook/api/contracts';
import { parseStrike } from '@strikebook/rules';
import { ledgerLog, listSeries, reindex, Store } from '@strikebook/service';
import { expect, test } from 'vitest';
import { exampleFolder, fileWith, rowsOf, strikebook, succeed } from './support/command.ts';
import { batchOf, refusal, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const outcomes = ({ decisions }) => decisions.map(({ outcome }) => outcome);
const entriesOf = ({ adapters }) => Array.fromAsync(ledgerLog(adapters.table, 'MEMX').after(0));
const listed = async ({ api }, query = {}) => (await api.listings({ venue: 'MEMX', ...query })).series;

test('a batch is recorded with its caller, time, decisions and facts', async () => {
  const made = await exampleStore();
  const answer = await made.api.listSeries({ ...batchOf([140, 141]), intraday: true });
  expect(CONTRACTS.listSeries.output.parse(answer)).toEqual(answer);
  expect(await entriesOf(made)).toMatchObject([
    {
      format: 2,
      sequence: 1,
      caller: 'local:tester',
      recordedAt: '2024-05-02T14:00:00.000Z',
      listings: [
        { decision: { strike: '140', verdict: 'listable' }, facts: 0, late: false, intraday: true },
        { facts: 0 },
      ],
      facts: [{ volume: { contracts: 549_000 } }],
      rulebooks: [{ id: 'MEMX-2024-02-20' }],
    },
  ]);
});

test('one rejected series keeps the whole batch out, even with an override', async () => {
  const made = await exampleStore();
  const problem = await refusal(made.api.listSeries({ ...batchOf([140, 151]), override: 'please' }));
  expect([problem.status, outcomes(problem)]).toEqual([422, ['withheld', 'refused']]);
  expect(await entriesOf(made)).toEqual([]);
});

test('an undetermined series needs a written reason, which marks it alone', async () => {
  const made = await exampleStore();
  const batch = batchOf([61, 65], { symbol: 'NVMB' });
  expect(outcomes(await refusal(made.api.listSeries(batch)))).toEqual(['refused', 'withheld']);
  expect((await refusal(made.api.listSeries({ ...batch, override: '  ' }))).status).toBe(400);
  await made.api.listSeries({ ...batch, override: 'Tier 2, says OCC' });
  expect((await listed(made)).map(({ override }) => override)).toEqual(['Tier 2, says OCC', null]);
  const onSaturday = { ...batchOf([50], { symbol: 'ZULU' }), listingDate: '2024-05-04', override: 'new class' };
  expect(outcomes(await refusal(made.api.listSeries(onSaturday)))).toEqual(['refused']);
});

test('a series already listed is reported, not doubled', async () => {
  const made = await exampleStore();
  expect(outcomes(await made.api.listSeries(batchOf([140, '140.0'])))).toEqual(['listed', 'already-listed']);
  expect(await made.api.listSeries(batchOf([140]))).toMatchObject({
    accepted: true,
    sequence: null,
    decisions: [{ outcome: 'already-listed' }],
  });
  expect(await listed(made)).toHaveLength(1);
});

test('the 31st strike of a weekly is refused, unless it matches; a delisting frees a place from its day', async () => {
  const { api } = await exampleStore();
  await api.listSeries(batchOf(strikesFrom(100, 30)));
  expect((await refusal(api.listSeries(batchOf([140])))).decisions[0]).toMatchObject({
    verdict: 'rejected',
    reasons: [{ code: 'strike-limit' }],
  });
  await api.listSeries({ ...batchOf([141]), matching: true });
  await api.listSeries(batchOf(strikesFrom(30, 31, 5), { expiration: '2024-09-20' }));
  await api.delistSeries({ venue: 'MEMX', date: '2024-05-06', series: batchOf([100]).series });
  expect((await refusal(api.listSeries({ ...batchOf([140]), listingDate: '2024-05-03' }))).status).toBe(422);
  expect(outcomes(await api.listSeries({ ...batchOf([140]), listingDate: '2024-05-06' }))).toEqual(['listed']);
});

test('a delisting is a new entry, and listings read back by class, expiration and date', async () => {
  const made = await exampleStore();
  await made.api.listSeries(batchOf([140, 141]));
  await made.api.listSeries(batchOf([20], { symbol: 'BRVO', expiration: '2024-05-10' }));
  const [before] = await entriesOf(made);
  const delist = (strikes) =>
    made.api.delistSeries({
      venue: 'MEMX',
      date: '2024-05-06',
      reason: 'no interest',
      series: batchOf(strikes).series,
    });
  expect((await refusal(delist([140, 142]))).series.map(({ outcome }) => outcome)).toEqual(['withheld', 'not-listed']);
  expect((await delist([140])).sequence).toBe(3);
  expect((await entriesOf(made))[0]).toEqual(before);
  const strikes = async (query) => (await listed(made, query)).map(({ strike }) => strike).join();
  const queries = [
    { date: '2024-05-03' },
    { date: '2024-05-06' },
    { date: '2024-05-13' },
    { date: '2024-05-01' },
    { symbol: 'BRVO' },
    { expiration: '2024-05-31' },
  ];
  expect(await Promise.all(queries.map(strikes))).toEqual(['140,141,20', '141,20', '141', '', '20', '140,141']);
});

test('an idempotency key gives the first answer again, and 409 for other content', async () => {
  const made = await exampleStore();
  const send = (batch) => made.call('POST', '/v1/listings', batch, { 'idempotency-key': 'k-1' });
  const answers = await Promise.all([1, 2, 3].map(() => send(batchOf([140]))));
  await made.api.listSeries(batchOf([141]));
  answers.push(await send(batchOf(['140.00'])));
  expect(new Set(answers.map(({ body }) => body)).size).toBe(1);
  expect(outcomes(JSON.parse(answers[0].body))).toEqual(['listed']);
  expect([
    (await send(batchOf([142]))).statusCode,
    (await send({ ...batchOf([140]), venue: 'BZX' })).statusCode,
  ]).toEqual([409, 409]);
  expect(await entriesOf(made)).toHaveLength(2);
});

test.each([[29], [10]])(
  'with %i strikes listed, 50 racing callers leave exactly 30 and an unbroken ledger',
  async (already) => {
    const made = await exampleStore();
    await made.api.listSeries(batchOf(strikesFrom(10, already)));
    const race = async (strike) => {
      const store = new Store(made.adapters);
      const request = {
        venue: 'MEMX',
        symbol: 'ALFA',
        expiration: '2024-05-31',
        listingDate: '2024-05-02',
        strike: parseStrike(strike),
      };
      return listSeries(store, await store.market(), { venue: 'MEMX', caller: `caller ${strike}` }, [request]);
    };
    const winners = (await Promise.all(strikesFrom(100, 50).map(race))).filter(({ accepted }) => accepted);
    expect(winners).toHaveLength(30 - already);
    expect(new Set((await listed(made)).map(({ strike }) => strike)).size).toBe(30);
    const entries = await entriesOf(made);
    expect(entries.map(({ sequence }) => sequence)).toEqual(strikesFrom(1, 31 - already));
    expect(entries.flatMap(({ listings }) => listings)).toHaveLength(30);
  },
);

test('the index can be thrown away and rebuilt from the ledger', async () => {
  const made = await exampleStore();
  await made.api.listSeries(batchOf([140, 141]));
  await made.api.delistSeries({ venue: 'MEMX', series: batchOf([140]).series });
  const before = await listed(made);
  const { DeleteItemCommand, ScanCommand } = await import('@aws-sdk/client-dynamodb');
  const { Items } = await made.database.client.send(new ScanCommand({ TableName: 'strikebook' }));
  for (const { pk, sk } of Items.filter(({ pk }) => pk.S.startsWith('ledger-index'))) {
    await made.database.client.send(new DeleteItemCommand({ TableName: 'strikebook', Key: { pk, sk } }));
  }
  expect(await listed(made)).toEqual(before);
  expect(await reindex(made.adapters.table, 'MEMX')).toBe(2);
  expect([before.length, await listed(made)]).toEqual([2, before]);
});

test('the command lists a batch far larger than an item or a request, as a late back-fill', async () => {
  const data = await exampleFolder();
  const rows = strikesFrom(1, 12_000, 0.5).map(
    (strike, at) => `PAPA,2024-05-31,${strike},2024-05-02,${at > 0 ? 'yes' : ''}`,
  );
  const file = fileWith(['symbol,expiration,strike,listing_date,matching', ...rows].join('\n'));
  expect((await succeed('list', file, '--venue', 'MEMX', '--data', data)).stderr).toMatch(
    /entry 1 of the MEMX ledger: 12,000 listed \(late\)/,
  );
  const back = rowsOf((await succeed('listings', '--venue', 'MEMX', '--data', data, '--format', 'csv')).stdout);
  expect(back.map(({ strike }) => Number(strike))).toEqual(strikesFrom(1, 12_000, 0.5));
  expect(
    (
      await strikebook(
        'list',
        fileWith('ALFA240531C00151000'),
        '--venue',
        'MEMX',
        '--date',
        '2024-05-02',
        '--data',
        data,
      )
    ).status,
  ).toBe(1);
  await succeed('seal', '--date', '2024-05-02', '--data', data);
  expect((await succeed('verify', `${data}/reports`, '--key', `${data}/public-key.pem`, '--replay')).stdout).toMatch(
    /replayed 12,000 listings/,
  );
});

test('a later entry can bring a listing or a delisting forward', async () => {
  const made = await exampleStore();
  const list = (listingDate) => made.api.listSeries({ ...batchOf([150]), listingDate });
  const delist = (date) => made.api.delistSeries({ venue: 'MEMX', date, series: batchOf([150]).series });
  const spells = async () =>
    (await listed(made)).map(({ listingDate, delistedOn }) => `${listingDate.slice(8)}-${delistedOn?.slice(8) ?? ''}`);
  await list('2024-05-08');
  expect([outcomes(await list('2024-05-02')), await spells()]).toEqual([['listed'], ['02-']]);
  await delist('2024-05-20');
  await delist('2024-05-10');
  await list('2024-05-22');
  expect([(await delist('2024-05-13')).series[0].outcome, await spells()]).toEqual([
    'already-delisted',
    ['02-10', '22-'],
  ]);
});

test('a relisted strike is one of the 30, not two', async () => {
  const { api } = await exampleStore();
  await api.listSeries(batchOf(strikesFrom(120, 29)));
  await api.delistSeries({ venue: 'MEMX', date: '2024-05-06', series: batchOf([120]).series });
  await api.listSeries({ ...batchOf([120]), listingDate: '2024-05-07' });
  expect(outcomes(await api.listSeries({ ...batchOf([149]), listingDate: '2024-05-03' }))).toEqual(['listed']);
});

test('a mistyped year gets no entry, even with an override', async () => {
  const { api } = await exampleStore();
  const on = (listingDate, expiration) =>
    refusal(api.listSeries({ ...batchOf([150], { expiration }), listingDate, override: 'no volume' }));
  expect([(await on('2004-05-03', '2024-05-31')).status, (await on('2035-05-02', '2035-06-15')).status]).toEqual([
    422, 400,
  ]);
});
