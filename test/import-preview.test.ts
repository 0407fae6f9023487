import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@strikebook/api';
import { ingest, requestKey, uploadKey } from '@strikebook/service';
import { expect, test } from 'vitest';
import {
  example,
  exampleFolder,
  fileWith,
  newFolder,
  rowsOf,
  serving,
  strikebook,
  succeed,
} from './support/command.ts';
import { exampleStore, newStore } from './support/store.ts';

const CLASSES = readFileSync(example('classes.csv'), 'utf8');
const firstClasses = (amount) =>
  CLASSES.split('\n')
    .slice(0, amount + 1)
    .join('\n');
const CORRECTION = 'date,symbol,close\n2024-03-28,ALFA,20\n2024-03-28,ZULU,5';
const MAIN = '2024Q2 main tier table';

const shared = await exampleStore();
async function preview(kind, text, options = {}, { add, store } = shared) {
  const logs = () => Promise.all([store.imports.all(), store.revisions.all()]);
  const before = await logs();
  const { receipt } = await add(kind, text, { ...options, dryRun: true });
  expect(receipt).toMatchObject({ status: 'previewed', problems: [] });
  expect(await logs()).toEqual(before);
  return Object.fromEntries(receipt.preview.map((group) => [`${group.subject} ${group.change}`, group]));
}
const names = ({ items }) => items.map(({ name }) => name);

test('classes added, dropped and changed, and their tier table rows', async () => {
  const list = CLASSES.replace('BRVO,', 'ZULU,')
    .replace('ALFA,stock,,fri,none', 'ALFA,stock,,fri,one-dollar')
    .replace('two-fifty five-dollar', 'five-dollar two-fifty');
  const found = await preview('classes', list, { effective: '2024-04-01' });
  expect([names(found['classes added']), names(found['classes dropped'])]).toEqual([['ZULU'], ['BRVO']]);
  expect(found['classes changed'].items).toEqual([
    { name: 'ALFA', fields: [{ field: 'strike_programs', before: 'none', after: 'one-dollar' }] },
  ]);
  expect(names(found[`${MAIN} dropped`])).toEqual(['BRVO at MEMX/BZX/MIAX']);
});

test('closes new and changed; the tier table then moves as was said', async () => {
  const made = await exampleStore();
  const found = await preview('prices', CORRECTION, {}, made);
  expect(names(found['closes added'])).toEqual(['ZULU 2024-03-28']);
  // The file gives no share volume, so the stored one stands.
  expect(found['closes changed']).toMatchObject({ count: 1, items: [{ fields: [{ field: 'close', after: '20' }] }] });

  const rows = async () => (await made.api.tierTable({ quarter: '2024Q2', venue: 'MEMX' })).rows;
  const before = await rows();
  expect((await made.add('prices', CORRECTION)).receipt.status).toBe('imported');
  const moved = (await rows()).filter((row, at) => JSON.stringify(row) !== JSON.stringify(before[at]));
  expect(names(found[`${MAIN} changed`])).toEqual(moved.map(({ symbol }) => `${symbol} at MEMX/BZX/MIAX`));
  expect(found[`${MAIN} changed`].items[0].fields).toContainEqual({
    field: 'band',
    before: before[0].band,
    after: moved[0].band,
  });
  expect(await preview('prices', CORRECTION, {}, made)).toEqual({});
});

test('quarterly totals, and a day of volume that replaces another', async () => {
  const totals = await preview('volume', 'symbol,quarter,contracts\nALFA,2024Q1,1\nZULU,2024Q1,2');
  expect(names(totals['quarterly volumes added'])).toEqual(['ZULU 2024Q1']);
  expect(names(totals['quarterly volumes changed'])).toEqual(['ALFA 2024Q1']);
  expect(totals[`${MAIN} changed`]).toMatchObject({ count: 1, fields: { tier: 1 } });

  const day = (contracts) =>
    ['quantity,underlying,symbol,actype,porc,exchange,actdate']
      .concat(Object.entries(contracts).map(([key, amount]) => `${amount},${key},${key},C,C,MEMX,04/03/2024`))
      .join('\n');
  const made = await newStore();
  await made.add('volume', day({ ALFA: 10, BRVO: 20, CHLI: 30 }));
  const daily = await preview('volume', day({ ALFA: 10, BRVO: 22, DLTA: 40 }), {}, made);
  expect(['added', 'changed', 'dropped'].map((change) => names(daily[`daily volumes ${change}`]))).toEqual([
    ['DLTA 2024-04-03'],
    ['BRVO 2024-04-03'],
    ['CHLI 2024-04-03'],
  ]);
});

test('rulebooks, closures and settings', async () => {
  const amendment = await preview('amendments', readFileSync(example('amendment.json')));
  expect(Object.keys(amendment)).toEqual(['rulebooks added', 'closures added']);
  expect(amendment['rulebooks added'].items[0].fields).toContainEqual({
    field: 'tierTable.moreThanDays',
    before: '21',
    after: '14',
  });
  const closure = await preview('amendments', '{"format": 1, "closures": [{"date": "2024-02-06", "name": "a storm"}]}');
  expect(Object.keys(closure[`${MAIN} changed`].fields)).toContain('average_daily_volume');
  expect(Object.values(await preview('settings', '{"venues": ["BZX"]}'))).toMatchObject([
    { subject: 'settings', items: [{ fields: [{ field: 'venues', before: 'all', after: 'BZX' }] }] },
  ]);
});

test('a large preview counts all, and lists a bounded part', async () => {
  const rows = Array.from({ length: 10_050 }, (_, at) => `2024-04-03,Z${at},5`);
  const { count, items } = (await preview('prices', ['date,symbol,close', ...rows].join('\n')))['closes added'];
  expect([count, items.length]).toEqual([10_050, 10_000]);
});

test('a request whose dryRun is mistyped imports nothing', async () => {
  const { inbox, store } = await newStore();
  await inbox.put(uploadKey('a', 0), CLASSES);
  await inbox.put(requestKey('a'), JSON.stringify({ kind: 'classes', files: ['a.csv'], dryRun: 'yes' }));
  expect(await ingest(store, requestKey('a'), store.now())).toMatchObject({ status: 'refused' });
  expect(await store.imports.all()).toEqual([]);
});

test('the warning comes past half of the classes, at any venue, and outlasts a repeated event', async () => {
  const { add, inbox, store } = await exampleStore();
  const warnings = async (text) => (await add('classes', text, { dryRun: true })).receipt.warnings;
  expect(await warnings(firstClasses(12))).toEqual([]);
  expect((await warnings(firstClasses(11)))[0]).toMatch(/^WARNING: .* 13 of 24 classes/);
  const memxOnly = CLASSES.trim().replaceAll(/$/gm, ',MEMX').replace(',MEMX', ',venue');
  expect((await warnings(memxOnly))[0]).toContain('at BZX, MIAX: 24 of 24');

  await inbox.put('classes/one.csv', firstClasses(1));
  const receipt = await ingest(store, 'classes/one.csv', store.now());
  expect(receipt).toMatchObject({
    status: 'imported',
    warnings: [expect.stringContaining('23 of 24'), expect.stringContaining('--restore')],
  });
  expect(await ingest(store, 'classes/one.csv', store.now())).toEqual(receipt);
});

test('a local dry run starts no store and leaves nothing behind', async () => {
  const absent = join(newFolder(), 'data');
  expect((await succeed('import', 'classes', example('classes.csv'), '--dry-run', '--data', absent)).stdout).toContain(
    'Classes: 24 added',
  );
  expect(
    await strikebook(
      'import',
      'classes',
      fileWith('symbol,type,expirations\nA,bond,fri'),
      '--dry-run',
      '--data',
      absent,
    ),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bond'),
  });
  expect(
    (await strikebook('import', 'classes', example('classes.csv'), '--format', 'csv', '--data', absent)).status,
  ).toBe(2);
  expect(existsSync(absent)).toBe(false);

  const data = await exampleFolder();
  const files = () => globSync('{inbox,reports}/**', { cwd: data }).sort();
  const before = files();
  const { stdout } = await succeed(
    'import',
    'prices',
    fileWith(CORRECTION),
    '--dry-run',
    '--format',
    'csv',
    '--data',
    data,
  );
  expect(rowsOf(stdout)).toContainEqual(
    expect.objectContaining({ subject: 'closes', change: 'changed', name: 'ALFA 2024-03-28', after: '20' }),
  );
  expect(files()).toEqual(before);
});

test('over the API: a preview, the real import with its warning, and the way back that it gives', async () => {
  const { url, stop } = await serving(['serve', '--data', await exampleFolder()]);
  const api = createClient({ url });
  const listed = async () => (await api.classes({ venue: 'MEMX' })).classes.length;
  const one = ['import', 'classes', fileWith(firstClasses(1)), '--api', url];
  expect(await succeed(one, '--dry-run')).toMatchObject({
    stdout: expect.stringContaining('Classes: 23 dropped'),
    stderr: expect.stringContaining('WARNING'),
  });
  expect(await listed()).toBe(24);
  const { stderr } = await succeed(one);
  expect(await listed()).toBe(1);
  await succeed(
    'import',
    'classes',
    example('classes.csv'),
    /--restore --effective [\d-]+/.exec(stderr)[0].split(' '),
    '--api',
    url,
  );
  expect(await listed()).toBe(24);

  // One upload serves one request, and a second of the other sort must not seem to have worked.
  const { id, urls } = await api.createUpload({ files: 1 });
  await fetch(new URL(urls[0], url), { method: 'PUT', body: CORRECTION });
  const request = { id, kind: 'prices', files: ['a.csv'] };
  await api.startImport({ ...request, dryRun: true });
  await expect
    .poll(async () => (await api.importReceipt({ id })).receipt?.status, { timeout: 20_000 })
    .toBe('previewed');
  await expect(api.startImport(request)).rejects.toMatchObject({ problem: { status: 409 } });
  await stop();
});
