import { readFileSync } from 'node:fs';
import { textSource } from '@strikebook/files';
import { importFiles, ledgerLog, Store, seal, watch } from '@strikebook/service';
import { expect, test } from 'vitest';
import { example, exampleFolder, fileWith, rowsOf, strikebook, succeed } from './support/command.ts';
import { batchOf, csvOf, strikesFrom } from './support/listings.ts';
import { crashes } from './support/mortal.ts';
import { exampleStore } from './support/store.ts';

const closeOf = (price, symbol = 'ALFA') => `date,symbol,close\n2024-03-28,${symbol},${price}\n`;
const invalid = async ({ api }) =>
  (await api.health({})).invalidListings.series.map(
    ({ symbol, strike, failures }) => `${symbol} ${strike} ${failures.map(({ code }) => code)}`,
  );
const lengthOf = async ({ adapters }) => (await Array.fromAsync(ledgerLog(adapters.table, 'MEMX').after(0))).length;
const amending = (more) => JSON.stringify({ format: 1, ...more });
const cite = { rule: 'MEMX 19.5', filing: null, basis: 'assumed' };
const CLASSES = readFileSync(example('classes.csv'), 'utf8');

test('a correction names the listing that it makes wrong, in its receipt, the health answer and the signed reports', async () => {
  const made = await exampleStore();
  await made.api.listSeries(batchOf([149, 150]));
  await seal(made.store, '2024-05-02');
  expect((await made.add('prices', closeOf(162), { dryRun: true })).receipt.warnings.join()).toMatch(
    /would no longer pass.*ALFA 2024-05-31 149/,
  );
  expect(await invalid(made)).toEqual([]);

  expect((await made.add('prices', closeOf(162))).receipt.warnings.join()).toMatch(
    /1 listed series no longer passes.*MEMX ALFA 2024-05-31 149.*far-weekly-interval/,
  );
  expect(await invalid(made)).toEqual(['ALFA 149 far-weekly-interval']);
  expect((await watch(made.store)).listingInvalid).toHaveLength(2);
  expect((await made.api.listings({ venue: 'MEMX' })).series.map(({ failures }) => failures.length)).toEqual([1, 0]);
  // The same finding is not recorded twice.
  await made.add('prices', closeOf(163));
  expect(await lengthOf(made)).toBe(2);

  await made.add('prices', closeOf(142));
  expect(await invalid(made)).toEqual([]);
  await seal(made.store, '2024-05-02');
  const folder = 'manifests/MEMX/2024-05-02-supplement-1';
  expect(rowsOf(made.report(`${folder}/listings.csv`))).toMatchObject([
    {
      action: 'invalidated',
      strike: '149',
      listed_in: '1',
      verdict: 'rejected',
      failures: expect.stringMatching(/^far-weekly-interval/),
    },
    { action: 'revalidated', strike: '149', failures: '' },
  ]);
  expect(JSON.parse(made.report(`${folder}/manifest.json`))).toMatchObject({ listings: 0, invalidated: 1 });
  expect(made.report(`${folder}/quarter-report-2024Q2.html`)).toMatch(
    /Invalidated later.*ALFA 2024-05-31 149.*It passes again/s,
  );
  expect((await made.verify()).findings).toEqual([]);
});

test.each([
  ['volume', 'symbol,quarter,contracts\nALFA,2024Q1,5\n', ['ALFA 149 far-weekly-interval']],
  [
    'classes',
    CLASSES.replace(/^ALFA,stock,,fri/m, 'ALFA,stock,,'),
    ['ALFA 149 expiration-not-offered', 'ALFA 150 expiration-not-offered'],
  ],
  ['classes', CLASSES.replace(/^ALFA.*\n/m, ''), ['ALFA 149 unknown-class', 'ALFA 150 unknown-class']],
  [
    'amendments',
    amending({ closures: [{ date: '2024-05-31', name: 'a made-up storm' }] }),
    ['ALFA 149 expiration-closed', 'ALFA 150 expiration-closed'],
  ],
  [
    'amendments',
    amending({
      rulebooks: [
        {
          venue: 'MEMX',
          from: '2024-05-01',
          source: { ...cite, note: 'Made up' },
          changes: { strikeLimit: { cite, strikes: 1 } },
        },
      ],
    }),
    ['ALFA 150 strike-limit'],
  ],
  ['prices', closeOf(600, 'BRVO'), []],
])('an import of %s rechecks (case %#)', async (kind, text, expected) => {
  const made = await exampleStore();
  await made.api.listSeries(batchOf([149, 150]));
  await made.add(kind, text);
  expect(await invalid(made)).toEqual(expected);
});

test('an override falls when the missing fact comes in against it, and an adopted series is never judged', async () => {
  const made = await exampleStore();
  await made.api.listSeries({ ...batchOf([61], { symbol: 'NVMB' }), override: 'Tier 2, says OCC' });
  await made.batch({ action: 'adopt' }, csvOf(['NVMB,2024-05-31,62']));
  await made.add('prices', closeOf(61, 'NVMB'));
  expect(await invalid(made)).toEqual([]);
  await made.add('volume', 'symbol,quarter,contracts\nNVMB,2024Q1,5\n');
  expect(await invalid(made)).toEqual(['NVMB 61 far-weekly-interval']);
});

test('health names a listing until it is delisted or has expired', async () => {
  const made = await exampleStore();
  await made.api.listSeries(batchOf([148, 149]));
  await made.add('prices', closeOf(162));
  await made.api.delistSeries({ venue: 'MEMX', date: '2024-05-06', series: batchOf([148]).series });
  expect(await invalid(made)).toHaveLength(2);
  made.clock.now = '2024-06-03T14:00:00Z';
  expect(await invalid(made)).toEqual(['ALFA 149 far-weekly-interval']);
  await made.api.listSeries({ ...batchOf([150], { expiration: '2024-09-20' }), listingDate: '2024-06-03' });
  expect(await invalid(made)).toEqual([]);
});

test('a listing that slips in just as an import is acknowledged is caught by the seal', async () => {
  const made = await exampleStore();
  const { table } = made.adapters;
  const putNew = table.putNew.bind(table);
  table.putNew = async (item) => {
    table.putNew = putNew;
    await made.add('prices', closeOf(162));
    return putNew(item);
  };
  await made.api.listSeries(batchOf([149]));
  await seal(made.store, '2024-05-02');
  expect(rowsOf(made.report('manifests/MEMX/2024-05-02/listings.csv')).map(({ action }) => action)).toEqual([
    'list',
    'invalidated',
  ]);
});

test.each(['before', 'after'])(
  'an import that dies %s any of its writes is rechecked once, if it came in',
  async (when) => {
    const made = await exampleStore();
    await made.api.listSeries(batchOf([149]));
    let [fatal, changes, wrong] = [0, 0, false];
    for (let crashed = true; crashed; ) {
      const text = closeOf((wrong ? 140 : 160) + ++fatal / 100);
      const before = (await made.store.imports.all()).length;
      crashed = await crashes(made, fatal, when, (store) =>
        importFiles(store, { id: text, kind: 'prices', sources: [textSource('fix', text)], receivedAt: store.now() }),
      );
      await seal(new Store(made.adapters), '2024-05-02');
      if ((await made.store.imports.all()).length > before) [changes, wrong] = [changes + 1, !wrong];
      expect([(await invalid(made)).length, await lengthOf(made)], `write ${fatal}`).toEqual([
        Number(wrong),
        1 + changes,
      ]);
    }
    expect([fatal > 5, (await made.verify()).findings]).toEqual([true, []]);
  },
);

test('more findings than one part holds are all recorded', async () => {
  const made = await exampleStore();
  await made.batch(
    { action: 'list', matching: true },
    csvOf(strikesFrom(1, 5001).map((strike) => `PAPA,2024-05-31,${strike}`)),
  );
  await made.add('classes', CLASSES.replace(/^PAPA.*\n/m, ''));
  expect((await made.api.health({})).invalidListings).toMatchObject({ count: 5001, series: { length: 1000 } });
  await seal(made.store, '2024-05-02');
  expect([
    JSON.parse(made.report('manifests/MEMX/2024-05-02/manifest.json')).invalidated,
    (await made.verify()).findings,
  ]).toEqual([5001, []]);
});

test('the commands name it, on a back-filled store too', async () => {
  const data = ['--data', await exampleFolder()];
  await succeed('list', fileWith('ALFA240531C00149000'), '--venue', 'MEMX', '--date', '2024-05-02', data);
  for (const args of [
    ['import', 'prices', fileWith(closeOf(162))],
    ['rollover', '--date', '2024-05-02'],
  ])
    expect(await strikebook(args, data)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/MEMX ALFA 2024-05-31 149, listed 2024-05-02/),
    });
});
