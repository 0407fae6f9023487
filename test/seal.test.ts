import { readFileSync } from 'node:fs';
import { sha256 } from '@strikebook/manifest';
import { rollover, Store, seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { example, rowsOf } from './support/command.ts';
import { batchOf, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const atMemx = (sealed) =>
  sealed
    .filter(({ venue }) => venue === 'MEMX')
    .map(({ date, supplement, ledger }) => `${date}/${supplement} ${ledger.first}-${ledger.last}`);

test('every venue gets a manifest for every business day, and each entry lands on its own day', async () => {
  const made = await exampleStore('2024-05-08T20:00:00Z');
  await made.api.listSeries(batchOf([140]));
  await made.api.listSeries({ ...batchOf([141]), listingDate: '2024-05-06' });
  await made.api.listSeries({ ...batchOf([142]), listingDate: '2024-05-08' });
  const sealed = await seal(made.store, '2024-05-07');
  expect(atMemx(sealed)).toEqual(['2024-05-02/0 1-1', '2024-05-03/0 2-1', '2024-05-06/0 2-2', '2024-05-07/0 3-2']);
  expect(new Set(sealed.map(({ venue }) => venue)).size).toBe(3);
  expect(rowsOf(made.report('manifests/MEMX/2024-05-02/listings.csv'))).toMatchObject([
    { osi_call: 'ALFA  240531C00140000', osi_put: 'ALFA  240531P00140000', late: 'yes' },
  ]);
  expect(await seal(made.store, '2024-05-07')).toEqual([]);
  expect(await made.verify({ through: '2024-05-07' })).toMatchObject({ findings: [], replayed: 2 });
  await expect(seal(made.store, '2024-05-09')).rejects.toThrow(/has not come yet/);
});

test('an entry recorded after its day was sealed goes into a supplement', async () => {
  const made = await exampleStore('2024-05-08T20:00:00Z');
  await seal(made.store, '2024-05-03');
  await made.api.listSeries({ ...batchOf([141]), listingDate: '2024-05-08' });
  await made.api.listSeries(batchOf([140]));
  expect(atMemx(await seal(made.store, '2024-05-02'))).toEqual(['2024-05-03/1 1-2']);
  expect(await made.verify()).toMatchObject({ findings: [], replayed: 2 });
});

test('entries that race several seals land in exactly one manifest each', async () => {
  const made = await exampleStore();
  const sealing = () => seal(new Store(made.adapters), '2024-05-02');
  await Promise.all(
    strikesFrom(100, 12).flatMap((strike) => [
      made.api.listSeries(batchOf([strike])),
      ...(strike % 3 ? [] : [sealing().then(sealing)]),
    ]),
  );
  await sealing();
  const { manifests } = JSON.parse(made.report('index.json'));
  const rows = manifests
    .filter(({ chain }) => chain === 'MEMX')
    .flatMap(({ folder }) => rowsOf(made.report(`${folder}/listings.csv`)));
  expect(rows.map(({ strike }) => Number(strike)).sort()).toEqual(strikesFrom(100, 12));
  expect((await made.verify()).findings).toEqual([]);
});

test('a tier table is published with its inputs’ hashes and the classes that moved', async () => {
  const made = await exampleStore();
  await seal(made.store, '2024-05-02');
  const folder = 'tier-tables/2024Q2/main/revision-1';
  expect(JSON.parse(made.report(`${folder}/manifest.json`)).inputs.map((file) => file.sha256)).toEqual(
    ['classes', 'prices', 'volume'].map((kind) => sha256(readFileSync(example(`${kind}.csv`)))),
  );
  expect(rowsOf(made.report(`${folder}/changes.csv`)).filter(({ venue }) => venue === 'MEMX')).toMatchObject([
    { symbol: 'VCTR', previous_tier: '3', tier: '2' },
  ]);
});

test('the member notice and the quarter report add up over the days, and users’ text stays text', async () => {
  const made = await exampleStore();
  await made.api.listSeries({ ...batchOf([61], { symbol: 'NVMB' }), override: '=1+1 <script>alert(1)</script>' });
  await made.api.listSeries({ ...batchOf([21], { symbol: 'BRVO' }), matching: true });
  await made.api.listSeries(batchOf([141], { expiration: '2024-05-10' }));
  await seal(made.store, '2024-05-02');
  made.clock.now = '2024-07-01T20:00:00Z';
  await rollover(made.store, '2024-07-01');
  await made.api.listSeries({ ...batchOf([140, 141]), listingDate: '2024-05-03' });
  await seal(made.store, '2024-07-01');

  expect(rowsOf(made.report('manifests/MEMX/2024-06-28/member-notice-2024Q2.csv'))).toMatchObject([
    { symbol: 'ALFA', close: '142', average_daily_volume: '9000', tier: '1', band: '$75 to under $150', series: '2' },
    { symbol: 'NVMB', tier: 'unknown', overrides: '1' },
  ]);
  const page = made.report('manifests/MEMX/2024-06-28/quarter-report-2024Q2.html');
  expect(page).toContain('<tr><th>far weekly</th><td>2</td><td>1</td><td>1</td><td>4</td></tr>');
  expect(page).toContain('=1+1 &#60;script&#62;');
  expect(page).not.toMatch(/<script|https?:/);
  expect(rowsOf(made.report('manifests/MEMX/2024-05-02/listings.csv'))[0].override).toMatch(/^'=1\+1/);
});

test('catching up seals each entry by its own day, with all that came before it', async () => {
  const made = await exampleStore('2024-05-08T20:00:00Z');
  await made.api.listSeries({ ...batchOf([141]), listingDate: '2024-05-03' });
  await made.api.listSeries(batchOf([140]));
  expect(atMemx(await seal(made.store, '2024-05-03'))).toEqual(['2024-05-02/0 1-2', '2024-05-03/0 3-2']);
});
