import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { rebuild, Store, seal } from '@strikebook/service';
import { UNWATCHED, Unavailable } from '@strikebook/storage';
import { expect, test } from 'vitest';
import { batchOf, strikesFrom } from './support/listings.ts';
import { crashes } from './support/mortal.ts';
import { exampleStore } from './support/store.ts';
import { destroy, HURRIED, inRuns } from './support/tables.ts';

const strikesIn = async ({ api }) => (await api.listings({ venue: 'MEMX' })).series.map(({ strike }) => Number(strike));

async function withEntries(count) {
  const made = await exampleStore();
  for (const strike of strikesFrom(120, count)) await made.api.listSeries(batchOf([strike]));
  await seal(made.store, '2024-05-02');
  return made;
}

test('between the runs of a rebuild, the ledger is read from the live index, and takes entries', async () => {
  const made = await withEntries(12);
  rmSync(join(made.folder, 'reports/manifests/MEMX/2024-05-02/listings.csv'));
  const { table } = made.adapters;
  const query = table.query.bind(table);
  let [next, entriesRead] = [132, 0];
  table.query = async function* (pk, range) {
    for await (const item of query(pk, range)) {
      if (pk === 'ledger#log#MEMX') entriesRead++;
      yield item;
    }
  };
  const { runs } = await inRuns(async () => {
    if (next < 135) await made.api.listSeries(batchOf([next++]));
    entriesRead = 0;
    expect(await strikesIn(made)).toEqual(strikesFrom(120, next - 120));
    expect(entriesRead).toBe(0);
    await rebuild(made.store, HURRIED);
  });
  expect(runs).toBeGreaterThan(12);
  expect(await strikesIn(made)).toEqual(strikesFrom(120, 15));
  expect((await made.verify()).findings).toEqual([]);
});

test('a rebuild mends an index that is wrong, whichever write it is killed at first', async () => {
  const made = await withEntries(2);
  let fatal = 1;
  for (; ; fatal++) {
    await destroy(made, (pk) => pk.includes('#class#'));
    expect(await strikesIn(made)).toEqual([]);
    const crashed = await crashes(made, fatal, 'after', (store) => rebuild(store, UNWATCHED));
    if (crashed) await rebuild(new Store(made.adapters), UNWATCHED);
    expect(await strikesIn(made), `write ${fatal}`).toEqual([120, 121]);
    if (!crashed || fatal === 12) break;
  }
  expect(fatal).toBe(12);
});

test('an index write that fails is reported, and its entry stands', async () => {
  const made = await exampleStore();
  const failed = [];
  const { table } = made.adapters;
  const putAll = table.putAll.bind(table);
  made.adapters.writeFailed = (what, { message }) => failed.push([what, message]);
  table.putAll = (items) =>
    items[0].pk.startsWith('ledger-index') ? Promise.reject(new Unavailable('Throttled')) : putAll(items);
  expect((await made.api.listSeries(batchOf([140]))).sequence).toBe(1);
  expect([failed, await strikesIn(made)]).toEqual([[['index', 'Throttled']], [140]]);
});
