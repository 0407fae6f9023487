import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { fileWith, newFolder, strikebook, succeed } from './support/command.ts';
import { batchOf } from './support/listings.ts';
import { brief, copyOf, formatOneStore, keyOf } from './support/reports-copy.ts';
import { exampleStore } from './support/store.ts';

const made = await exampleStore('2024-05-08T20:00:00Z');
const key = keyOf(made.folder);
const newPath = () => join(newFolder(), 'checkpoint.json');
async function verify({ root }, ...more) {
  const { status, stdout } = await strikebook('verify', root, key, '--format', 'json', ...more);
  return { status, ...JSON.parse(stdout) };
}
async function saved({ root }, ...more) {
  const path = newPath();
  await succeed('verify', root, key, '--save-checkpoint', path, ...more);
  return path;
}

await made.api.listSeries(batchOf([140, 141]));
await seal(made.store, '2024-05-02');
const first = copyOf(made.folder);
await seal(made.store, '2024-05-03');
const [second, rewritten, bare] = [1, 2, 3].map(() => copyOf(made.folder));
const checkpoint = await saved(second, '--replay');
await made.api.listSeries({ ...batchOf([142]), listingDate: '2024-05-07' });
await seal(made.store, '2024-05-07');

const copy = () => copyOf(made.folder);
const COVERED = [
  'tier-tables',
  ...['MEMX', 'BZX', 'MIAX'].flatMap((venue) => ['02', '03'].map((day) => `manifests/${venue}/2024-05-${day}`)),
];

test.each([
  ['spoiled', ({ write }) => write('manifests/MEMX/2024-05-02/decisions.jsonl', 'x')],
  ['absent', ({ remove }) => remove(...COVERED)],
])('what a checkpoint covers is not read, and may be %s', async (_, tamper) => {
  const folder = copy();
  tamper(folder);
  expect(await verify(folder, '--checkpoint', checkpoint, '--replay', '--through', '2024-05-07')).toMatchObject({
    status: 0,
    manifests: 6,
    replayed: 1,
    covered: { manifests: 30, notReplayed: 0 },
  });
  expect((await verify(folder)).status).toBe(1);
});

test('what follows a checkpoint is checked in full', async () => {
  const folder = copy();
  folder.write('manifests/MEMX/2024-05-07/listings.csv', 'x');
  folder.write('manifests/MEMX/2024-05-02/more.csv', 'x');
  folder.remove('manifests/BZX/2024-05-06');
  expect(brief(await verify(folder, '--checkpoint', checkpoint))).toEqual([
    'changed-file manifests/MEMX/2024-05-07/listings.csv',
    'gap manifests/BZX/2024-05-07/manifest.json',
    'unlisted-file manifests/MEMX/2024-05-02/more.csv',
  ]);
});

test('with nothing new, the chain ends alone prove the copy, and --through still counts', async () => {
  bare.remove(...COVERED);
  expect(await verify(bare, '--checkpoint', checkpoint, '--through', '2024-05-03')).toMatchObject({ status: 0 });
  expect((await verify(bare, '--checkpoint', checkpoint, '--through', '2024-05-06')).status).toBe(1);
  bare.remove('chain-ends.json');
  expect(brief(await verify(bare, '--checkpoint', checkpoint))).toEqual(['missing-file chain-ends.json']);
});

test.each(['--checkpoint', '--save-checkpoint'])('a rollback fails %s, and the file is kept', async (flag) => {
  const before = readFileSync(checkpoint, 'utf8');
  const { status, findings } = await verify(first, flag, checkpoint, '--save-checkpoint', checkpoint);
  expect([status, findings]).toMatchObject([1, [{ code: 'rollback', message: expect.stringMatching(/BZX.*MIAX/) }]]);
  expect(readFileSync(checkpoint, 'utf8')).toBe(before);
});

test.each([
  ['and continued', copy(), []],
  ['and continued, without the old folders', copy(), COVERED],
  ['as far as the checkpoint, without any folder', rewritten, COVERED],
])('a history signed anew with the real key %s is a fork', async (_, folder, absent) => {
  folder.signAnew('MEMX');
  expect((await verify(folder)).status).toBe(0);
  folder.remove(...absent);
  expect((await verify(folder, '--checkpoint', checkpoint)).findings).toMatchObject([{ code: 'fork' }]);
});

test('a checkpoint moves on in place, and one venue’s run keeps what it knew of the others', async () => {
  const path = await saved(second);
  const folder = copy();
  folder.remove('manifests/BZX', 'manifests/MIAX', 'tier-tables', 'manifests/MEMX/2024-05-02');
  const flags = ['--checkpoint', path, '--save-checkpoint', path];
  const { stderr } = await succeed('verify', folder.root, key, '--venue', 'MEMX', '--replay', flags);
  expect(stderr).toMatch(/2 manifests.*not read again.*manifests\/MEMX\/2024-05-03.*2 listings.*never replayed/s);
  expect(readdirSync(dirname(path))).toEqual(['checkpoint.json']);
  expect(await verify(copy(), '--checkpoint', path)).toMatchObject({ status: 0, manifests: 4 });
  expect((await verify(second, '--checkpoint', path)).findings).toMatchObject([{ code: 'rollback' }]);
});

test('a failed run saves nothing', async () => {
  const path = newPath();
  expect((await verify(first, '--through', '2024-05-07', '--save-checkpoint', path)).status).toBe(1);
  expect(existsSync(path)).toBe(false);
});

test('a damaged or absent checkpoint exits 2, and no other file is overwritten', async () => {
  const text = readFileSync(checkpoint, 'utf8');
  const run = (...more) => strikebook('verify', second.root, key, ...more);
  for (const damaged of ['', 'null', text.slice(0, -20), text.replace('2024-05-03', '2024-05-06')])
    expect(await run('--checkpoint', fileWith(damaged))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not a checkpoint, or is damaged/),
    });
  expect((await run('--checkpoint', newPath())).status).toBe(2);
  const other = fileWith('notes');
  expect([(await run('--save-checkpoint', other)).status, readFileSync(other, 'utf8')]).toEqual([2, 'notes']);
  expect((await run('--save-checkpoint', second.at('checkpoint.json'))).stderr).toMatch(/outside/);
  expect((await run('--save-checkpoint', join(newPath(), 'deeper.json'))).status).toBe(2);
  writeFileSync(other, Buffer.from(`\ufeff${JSON.stringify(JSON.parse(text), null, 2)}`, 'utf16le'));
  expect((await run('--checkpoint', other)).status).toBe(0);
});

test('without chain ends, each chain’s last folder has to prove the copy', async () => {
  const [store, path] = [formatOneStore(), newPath()];
  const folder = copyOf(store);
  const run = (keys, ...more) => strikebook('verify', folder.root, keys, '--venue', 'MEMX', ...more);
  await run(keyOf(store), '--save-checkpoint', path);
  folder.remove('manifests/MEMX/2024-05-02', 'index.json');
  expect((await run(keyOf(store), '--checkpoint', path)).status).toBe(0);
  expect((await run(key, '--checkpoint', path)).stdout).toMatch(/unknown-key/);
  folder.remove('manifests/MEMX');
  expect((await run(keyOf(store), '--checkpoint', path)).stdout).toMatch(/rollback/);
});
