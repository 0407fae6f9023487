import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseStrike } from '@strikebook/rules';
import { listSeries, publishTierTables, readListings, rollover, Store, seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { crashes } from './support/mortal.ts';
import { newStore } from './support/store.ts';

const list = (strikes, idempotencyKey) => async (store) => {
  const requests = strikes.map((strike) => ({
    venue: 'MEMX',
    symbol: 'ALFA',
    expiration: '2024-05-03',
    listingDate: '2024-04-01',
    strike: parseStrike(strike),
  }));
  expect(
    (await listSeries(store, await store.market(), { venue: 'MEMX', caller: 'tester', idempotencyKey }, requests))
      .accepted,
  ).toBe(true);
};

const STEPS = {
  async rollover(store) {
    await rollover(store, '2024-04-02');
    await publishTierTables(store);
  },
  'list with a key': list([300, 305], 'key'),
  list: list([310]),
  seal: (store) => seal(store, '2024-04-02'),
};

/** The final state, or undefined when the step has fewer writes than `fatal`. */
async function runAll(crashing, fatal, when) {
  const made = await newStore();
  await made.add('classes', 'symbol,type,expirations\nALFA,stock,fri\n');
  await made.add('prices', 'date,symbol,close\n2024-03-28,ALFA,300\n');
  for (const [name, step] of Object.entries(STEPS)) {
    if (name === crashing && !(await crashes(made, fatal, when, step))) return undefined;
    await step(new Store(made.adapters));
  }
  const { findings, replayed } = await made.verify({ through: '2024-04-02' });
  const { series } = await readListings(made.store, { venue: 'MEMX' });
  return {
    findings,
    replayed,
    series,
    index: readFileSync(join(made.folder, 'reports/index.json'), 'utf8').replace(/"key":"\w+"|"sha256":"\w+"/g, ''),
  };
}

const undisturbed = await runAll();

test.each(
  Object.keys(STEPS).flatMap((step) => [
    [step, 'before'],
    [step, 'after'],
  ]),
)('%s, crashed %s each of its writes and run again, ends in the same verified state', async (step, when) => {
  expect(undisturbed).toMatchObject({ findings: [], replayed: 3 });
  let fatal = 1;
  for (let state = await runAll(step, fatal, when); state; state = await runAll(step, ++fatal, when))
    expect(state, `write ${fatal}`).toEqual(undisturbed);
  expect(fatal).toBeGreaterThan(3);
});
