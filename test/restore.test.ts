import { generateKeyPairSync } from 'node:crypto';
import { appendFileSync, globSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '@strikebook/manifest';
import { holdings, restore, Store, seal, watch } from '@strikebook/service';
import { keySigner } from '@strikebook/storage';
import { describe, expect, test } from 'vitest';
import { localJobs } from '../packages/cli/src/local/jobs.ts';
import { example } from './support/command.ts';
import { batchOf, csvOf, refusal, strikesFrom } from './support/listings.ts';
import { crashes } from './support/mortal.ts';
import { newStore } from './support/store.ts';
import { backUp, HURRIED, inRuns, withTable } from './support/tables.ts';

const close = (price) => `date,symbol,close\n2024-03-28,ALFA,${price}\n`;
const later = (made, now) => Object.assign(made.clock, { now });

/** Two sealed days with every kind of import and entry, and backups from before and after the second. */
async function history() {
  const made = await newStore();
  await made.add('settings', '{"venues": ["MEMX", "BZX"]}');
  await made.add('classes', 'symbol,type,expirations,strike_programs\nALFA,stock,fri,none\nPAPA,etf,fri,none\n');
  await made.add('prices', close(140));
  await made.add('volume', 'symbol,quarter,contracts\nALFA,2024Q1,900000\n');
  await localJobs(made).rollover({});
  await made.api.listSeries({ ...batchOf([140, 149]), idempotencyKey: 'first' });
  await seal(made.store, '2024-05-02');
  const early = await backUp(made);

  later(made, '2024-05-03T14:00:00Z');
  await made.batch({ action: 'adopt', date: '2024-05-03' }, csvOf(['PAPA1,2024-06-21,33.33']));
  await made.api.delistSeries({ venue: 'MEMX', date: '2024-05-03', series: batchOf([140]).series });
  await made.add('prices', close(162));
  await made.add('amendments', readFileSync(example('amendment.json')));
  await seal(made.store, '2024-05-03');
  later(made, '2024-05-07T14:00:00Z');
  return { made, early, late: await backUp(made) };
}

const { made: original, early, late } = await history();

const bucketOf = ({ folder }) =>
  globSync(`${folder}/reports/**`)
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => [path.slice(folder.length), sha256(readFileSync(path))]);

/** All that a user can see, and then the next manifests, which show that the running totals came back too. */
async function stateOf(made) {
  const { api } = made;
  const seen = {
    listings: await api.listings({ venue: 'MEMX' }),
    health: await api.health({}),
    tables: (await api.tierTables({})).tierTables.map(({ publishedAt: _, ...table }) => table),
    table: (await api.tierTable({ quarter: '2024Q2' })).rows,
    rulebooks: await api.rulebooks({}),
    decisions: await api.validate(batchOf([145, 149, 150])),
    held: await holdings(made.store),
  };
  await api.listSeries({ ...batchOf([155]), listingDate: '2024-05-07' });
  await seal(new Store(made.adapters), '2024-05-07');
  const { findings, chains } = await made.verify({ through: '2024-05-07' });
  return { ...seen, findings, chains };
}
const undisturbed = await stateOf(await withTable(original, late));

test.each([
  ['a destroyed table', [], { imports: 6, entries: 4 }],
  ['a backup from before the newest manifest', early, { imports: 2, entries: 3, manifests: 4 }],
  ['a table that lacks nothing', late, { imports: 0, tierTables: 0, entries: 0, manifests: 0 }],
])('%s is restored to the same answers and the same next manifests', async (_, items, restored) => {
  const made = await withTable(original, items);
  const before = bucketOf(made);
  expect(await restore(made.store)).toMatchObject({
    restored,
    findings: [],
    lostEntries: [],
    lostFiles: [],
    warnings: [],
  });
  expect(bucketOf(made)).toEqual(before);
  expect(undisturbed).toMatchObject({ findings: [], health: { invalidListings: { count: 1 } } });
  expect((await made.api.listSeries({ ...batchOf([140, 149]), idempotencyKey: 'first' })).sequence).toBe(1);
  expect(await stateOf(made)).toEqual(undisturbed);
});

test.each(['before', 'after'])('killed %s each of its writes and run again, it ends the same', async (when) => {
  let fatal = 1;
  // Odd writes for one and even for the other, since dying after a write is much like dying before the next.
  for (fatal = when === 'before' ? 1 : 2; ; fatal += 2) {
    const made = await withTable(original);
    if (!(await crashes(made, fatal, when, (store) => restore(store)))) break;
    await restore(new Store(made.adapters));
    expect(await stateOf(made), `write ${fatal}`).toEqual(undisturbed);
  }
  expect(fatal).toBeGreaterThan(30);
});

test('a large day is restored in as many runs as it needs, and nothing is recorded meanwhile', async () => {
  const large = await withTable(original, late);
  const rows = strikesFrom(1, 11_000, 0.5).map((strike) => `PAPA,2024-05-31,${strike}`);
  await large.batch({ action: 'list', date: '2024-05-07', matching: true }, csvOf(rows));
  await seal(large.store, '2024-05-07');
  const made = await withTable(large);
  await expect(restore(made.store, {}, HURRIED)).rejects.toThrow(/so far/);
  expect((await refusal(made.api.listSeries(batchOf([150])))).status).toBe(409);
  expect((await inRuns(() => restore(made.store, {}, HURRIED))).runs).toBeGreaterThan(20);
  const query = { venue: 'MEMX', symbol: 'PAPA' };
  expect(await made.api.listings(query)).toEqual(await large.api.listings(query));
  expect(await stateOf(made)).toEqual(await stateOf(large));
});

test('it names each entry after the last seal, with a file from which to record it again', async () => {
  const working = await withTable(original, late);
  await working.api.listSeries({ ...batchOf([150, 155]), listingDate: '2024-05-07' });
  await working.api.delistSeries({ venue: 'MEMX', date: '2024-05-07', series: batchOf([149]).series });
  const rows = strikesFrom(1, 6000, 0.5).map((strike) => `PAPA,2024-05-31,${strike}`);
  await working.batch({ action: 'list', venue: 'BZX', date: '2024-05-07', matching: true }, csvOf(rows));
  await working.add('prices', 'date,symbol,close\n2024-05-06,ALFA,150\n');

  const made = await withTable(working);
  const { lostEntries, restored } = await restore(made.store);
  expect(restored.imports).toBe(7);
  expect(lostEntries.map(({ venue, sequence, rows, caller }) => [venue, sequence, rows, caller])).toEqual([
    ['BZX', 1, 6000, 'local:tester'],
    ['MEMX', 5, 2, 'local:tester'],
    ['MEMX', 6, 1, 'local:tester'],
  ]);
  for (const { venue, file, date } of lostEntries) {
    const text = readFileSync(join(made.folder, 'inbox', file), 'utf8');
    const action = text.includes('\ndelist,') ? 'delist' : 'list';
    expect((await made.batch({ action, venue, date }, text)).accepted).toBe(true);
  }
  for (const venue of ['MEMX', 'BZX'])
    expect(await made.api.listings({ venue })).toEqual(await working.api.listings({ venue }));
});

describe('a table that is behind the bucket', () => {
  test.each([
    ['an empty table', []],
    ['a backup', early],
  ])('signs and records nothing, as %s', async (_, items) => {
    const made = await withTable(original, items);
    const [before, jobs] = [[bucketOf(made), await backUp(made)], localJobs(made)];
    for (const work of [
      () => jobs.seal({ date: '2024-05-07' }),
      () => jobs.seal({ date: '2024-05-07', rebuild: true }),
      () => jobs.rollover({}),
      () => made.api.listSeries(batchOf([150])),
      () => made.batch({ action: 'list', dryRun: true }, csvOf(['ALFA,2024-05-31,150'])),
      () => made.api.validate(batchOf([149])),
      () => made.api.plan({ venue: 'MEMX' }),
      () => made.batch({ action: 'adopt' }, csvOf(['ALFA,2024-06-21,100'])),
    ])
      await expect(work()).rejects.toThrow(/the table lacks.*strikebook restore/);
    expect((await made.add('prices', close(141))).receipt.status).toBe('refused');
    expect([bucketOf(made), await backUp(made)]).toEqual(before);
  });

  test('is noticed by the chain ends when the newest manifests are gone from the bucket too', async () => {
    const made = await withTable(original, early);
    for (const path of globSync(`${made.folder}/reports/{manifests/*/2024-05-03,tier-tables/*/*/revision-[2-9]}`))
      rmSync(path, { recursive: true });
    await expect(seal(made.store, '2024-05-07')).rejects.toThrow(/chain ends name/);
    expect((await restore(made.store)).findings[0].code).toBe('missing-file');
  });

  test('is refused, unchanged, if it has gone its own way', async () => {
    const fork = await withTable(original, early);
    for (const name of ['reports', 'inbox']) rmSync(join(fork.folder, name), { recursive: true });
    await fork.api.listSeries(batchOf([145]));
    const made = await withTable(original, await backUp(fork));
    const before = await backUp(made);
    await expect(restore(made.store)).rejects.toThrow(/diverged.*entry 2 of the MEMX ledger/);
    expect(await backUp(made)).toEqual(before);
  });
});

describe('a backup from after the newest manifest', () => {
  const CLOSE = 'date,symbol,close\n2024-05-06,ALFA,150\n';

  test('decides nothing on superseded facts, until an import brings the lost ones back', async () => {
    const working = await withTable(original, late);
    await working.add('prices', CLOSE);
    const made = await withTable(working, late);
    for (const call of [made.api.validate, made.api.listSeries])
      expect(await refusal(call(batchOf([150])))).toMatchObject({
        status: 409,
        detail: expect.stringMatching(/an import that the table lacks/),
      });
    expect((await made.add('prices', CLOSE)).receipt).toMatchObject({
      status: 'unchanged',
      warnings: expect.arrayContaining([expect.stringMatching(/lacked 1 earlier import/)]),
    });
    expect((await made.api.listSeries(batchOf([150]))).sequence).toBe(5);
  });

  test('is sealed for the own venues of the newest setting', async () => {
    const working = await withTable(original, late);
    await working.add('settings', '{"venues": ["MEMX"]}');
    const sealed = await localJobs(await withTable(working, late)).seal({ date: '2024-05-06', rebuild: true });
    expect(sealed.map(({ venue }) => venue)).toEqual(['MEMX']);
  });

  test('warns of a lost entry, which a restore names even after its number was given again and sealed', async () => {
    const working = await withTable(original, late);
    await working.api.listSeries(batchOf([150]));
    const made = await withTable(working, late);
    later(made, '2024-05-07T15:00:00Z');
    const warning = expect.stringMatching(/earlier entry 5 of MEMX/);
    expect((await watch(made.store)).manifestIncomplete).toEqual([warning]);
    expect((await made.api.listSeries(batchOf([155]))).notices).toContainEqual(warning);
    expect((await made.api.listSeries(batchOf([160]))).notices).not.toContainEqual(warning);
    await seal(made.store, '2024-05-07');
    expect((await restore(made.store)).lostEntries).toMatchObject([{ sequence: 5, series: [{ strike: '150' }] }]);
  });
});

test.each([
  ['decisions.jsonl', 'changed-file'],
  ['listings.csv', 'changed-file'],
  ['manifest.json', 'bad-signature'],
])('nothing is restored from a report whose %s was changed', async (name, code) => {
  const made = await withTable(original);
  const path = join(made.folder, 'reports/manifests/MEMX/2024-05-03', name);
  const good = readFileSync(path);
  appendFileSync(path, ' ');
  expect((await restore(made.store)).findings).toMatchObject([{ code }]);
  expect((await holdings(made.store)).entries).toBeLessThan(2);
  await expect(seal(made.store, '2024-05-07')).rejects.toThrow(/table lacks/);
  writeFileSync(path, good);
  await restore(made.store);
  expect(await stateOf(made)).toEqual(undisturbed);
});

test('a key is not trusted for lying in the bucket', async () => {
  const { adapters } = await withTable(original);
  const signer = keySigner(generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey);
  const store = new Store({ ...adapters, signer: async () => signer });
  expect(await restore(store)).toMatchObject({
    findings: expect.arrayContaining([expect.objectContaining({ code: 'unknown-key' })]),
    restored: { entries: 0 },
  });
  expect(await restore(store, { keys: [original.signer.publicKey] })).toMatchObject({
    findings: [],
    restored: { entries: 4 },
  });
});

test('after a rotation, the new key’s signed chain ends vouch for the old one', async () => {
  const rotated = await withTable(original, late);
  const signer = async () => keySigner(newKey);
  const newKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
  await seal(new Store({ ...rotated.adapters, signer }), '2024-05-06');
  const { adapters } = await withTable(rotated);
  expect(await restore(new Store({ ...adapters, signer }))).toMatchObject({ findings: [], restored: { entries: 4 } });
});

test('without the journal, the imports are read again from their files', async () => {
  const made = await withTable(original);
  rmSync(join(made.folder, 'inbox/journal'), { recursive: true });
  expect(await restore(made.store)).toMatchObject({
    lostFiles: [],
    warnings: [expect.stringMatching(/6 imports had no copy/)],
  });
  expect((await stateOf(made)).decisions).toEqual(undisturbed.decisions);
});

test('corrections keep their signed order, although a copy of the inbox has reversed their times', async () => {
  const working = await withTable(original, late);
  for (const price of [20, 600, 60]) await working.add('prices', close(price));
  const made = await withTable(working);
  rmSync(join(made.folder, 'inbox/journal'), { recursive: true });
  for (const path of globSync(`${made.folder}/inbox/requests/*`)) {
    const reversed = 3e9 - statSync(path).mtimeMs / 1000;
    utimesSync(path, reversed, reversed);
  }
  expect((await restore(made.store)).warnings).toHaveLength(1);
  await made.add('prices', 'date,symbol,close\n2024-03-28,PAPA,300\n');
  expect((await made.api.classFacts({ symbol: 'ALFA' })).sharePrice).toBe('60');
});

test('it warns when the files that are left do not give the signed table', async () => {
  const made = await withTable(original);
  rmSync(join(made.folder, 'inbox/journal'), { recursive: true });
  for (const path of globSync(`${made.folder}/inbox/uploads/*/0`))
    if (readFileSync(path, 'utf8') === close(162)) rmSync(path);
  const { warnings, lostFiles } = await restore(made.store);
  expect(lostFiles.map((file) => file.sha256)).toEqual([sha256(close(162))]);
  expect(warnings).toContainEqual(expect.stringMatching(/do not give the signed tier table of 2024Q2/));
});

test('without the inbox, the ledger, tier tables, amendments and own venues come back, and the lost files are named', async () => {
  const made = await withTable(original);
  rmSync(join(made.folder, 'inbox'), { recursive: true });
  const { lostFiles } = await restore(made.store);
  expect(lostFiles.map(({ name }) => name).sort()).toEqual([
    'classes-1.csv',
    'prices-1.csv',
    'prices-1.csv',
    'volume-1.csv',
  ]);
  expect(await made.api.listings({ venue: 'MEMX' })).toEqual(undisturbed.listings);
  expect((await made.api.tierTable({ quarter: '2024Q2' })).rows).toEqual(undisturbed.table);
  expect([await made.api.rulebooks({}), (await made.api.health({})).ownVenues]).toEqual([
    undisturbed.rulebooks,
    ['MEMX', 'BZX'],
  ]);

  // Their return signs no table that lacks the others.
  for (const path of globSync(`${original.folder}/inbox/requests/*`).sort(
    (one, other) => statSync(one).mtimeMs - statSync(other).mtimeMs,
  )) {
    const upload = path.replace('requests', 'uploads').replace('.json', '/0');
    expect((await made.add(JSON.parse(readFileSync(path)).kind, readFileSync(upload))).revised).toEqual([]);
  }
  expect((await made.api.validate(batchOf([145, 149, 150]))).summary).toEqual(undisturbed.decisions.summary);
});

test.each([
  ['2024-05-06', '2024-05-06'],
  ['2024-05-03', '2024-05-03-supplement-1'],
])('a seal of %s that was cut off before its manifest is written over by the next', async (date, folder) => {
  const working = await withTable(original, late);
  await working.api.listSeries({ ...batchOf([150]), listingDate: date });
  const ends = ['index.json', 'chain-ends.json'].map((name) => [name, working.report(name)]);
  await seal(working.store, date);
  const made = await withTable(working);
  for (const [name, text] of ends) writeFileSync(join(made.folder, 'reports', name), text);
  rmSync(join(made.folder, `reports/manifests/MEMX/${folder}/manifest.json`));
  expect((await restore(made.store)).warnings).toEqual([expect.stringContaining(`MEMX/${folder} has no manifest`)]);
  await seal(made.store, '2024-05-07');
  expect((await made.verify({ through: '2024-05-07' })).findings).toEqual([]);
});
