import { generateKeyPairSync } from 'node:crypto';
import { globSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { archivedKeyPath, fingerprint, pemOf, verifyFolder } from '@strikebook/manifest';
import { Store, seal } from '@strikebook/service';
import { keySigner } from '@strikebook/storage';
import { expect, test } from 'vitest';
import { exampleFolder, fileWith, newFolder, ROOT, strikebook, succeed } from './support/command.ts';
import { brief, copyOf, formatOneStore, keyOf } from './support/reports-copy.ts';
import { exampleStore } from './support/store.ts';

const [next, stranger] = [1, 2].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));
const made = await exampleStore('2024-05-08T20:00:00Z');
await seal(made.store, '2024-05-02');
await seal(new Store({ ...made.adapters, signer: async () => keySigner(next.privateKey) }), '2024-05-03');

const first = made.signer.publicKey;
const pathOf = (key) => archivedKeyPath(fingerprint(key));
const copy = () => copyOf(made.folder);
const verify = ({ root }, keys, archivedKeys) => verifyFolder(root, { keys, archivedKeys });
const codesOf = ({ findings }) => [...new Set(findings.map(({ code }) => code))];

test('the newest key vouches for the earlier ones, but only when asked to', async () => {
  const { findings } = await verify(copy(), [next.publicKey]);
  expect(findings[0]).toMatchObject({
    code: 'unknown-key',
    message: expect.stringMatching(`${pathOf(first)}.*--archived-keys`),
  });
  expect(await verify(copy(), [next.publicKey], true)).toMatchObject({
    findings: [],
    archivedKeys: [fingerprint(first)],
  });
});

test('an old key never vouches for a newer one, even in chain ends of its own', async () => {
  const folder = copy();
  expect(codesOf(await verify(folder, [first], true))).toEqual(['unknown-key']);
  folder.resignEnds({ key: fingerprint(first) });
  expect(codesOf(await verify(folder, [first], true))).toEqual(['unknown-key']);
});

test('a key is not trusted for lying in the bucket', async () => {
  const folder = copy();
  folder.write(pathOf(stranger.publicKey), pemOf(stranger.publicKey));
  expect(brief(await verify(folder, [next.publicKey], true))).toEqual([]);
  folder.resign('manifests/MEMX/2024-05-03', { key: fingerprint(stranger.publicKey) }, stranger.privateKey);
  expect(brief(await verify(folder, [next.publicKey], true))).toEqual([
    'unknown-key manifests/MEMX/2024-05-03/manifest.json',
  ]);
});

test.each([
  ['removed', ({ remove }) => remove(pathOf(first)), `missing-file ${pathOf(first)}`],
  ['swapped', ({ write }) => write(pathOf(first), pemOf(stranger.publicKey)), `changed-file ${pathOf(first)}`],
  ['added to', ({ write }) => write(pathOf(first), `${pemOf(first)}\n`), `changed-file ${pathOf(first)}`],
  ['misnamed', ({ write }) => write('keys/new.pem', pemOf(stranger.publicKey)), 'unlisted-file keys/new.pem'],
  ['no key', ({ write }) => write('keys/notes.txt', 'x'), 'unlisted-file keys/notes.txt'],
])('an archived key that is %s fails', async (_, tamper, finding) => {
  const folder = copy();
  tamper(folder);
  expect(brief(await verify(folder, [first, next.publicKey]))).toEqual([finding]);
});

test('a format 1 store that lost both halves of its key archives it all the same', async () => {
  const data = formatOneStore();
  const lost = readFileSync(join(data, 'public-key.pem'), 'utf8');
  rmSync(join(data, 'public-key.pem'));
  expect(globSync(`${data}/*.pem`)).toEqual([]);
  await succeed('seal', '--date', '2024-05-06', '--data', data);
  expect(globSync(`${data}/reports/keys/*`).map((path) => readFileSync(path, 'utf8'))).toContain(lost);
  for (const command of [['verify'], ['report', '--venue', 'MEMX']]) {
    const run = (...more) => strikebook(command, join(data, 'reports'), keyOf(data), ...more);
    expect([(await run()).status, (await run('--archived-keys')).status]).toEqual([1, 0]);
  }
});

test('a key file may have been saved with other line ends, or in UTF-16', async () => {
  const windows = `\ufeff${pemOf(next.publicKey).replaceAll('\n', '\r\n')}`;
  for (const content of [
    windows,
    windows.replaceAll('\n', ''),
    Buffer.from(windows, 'utf16le'),
    Buffer.from(windows, 'utf16le').swap16(),
  ])
    expect((await strikebook('verify', copy().root, '--key', fileWith(content), '--archived-keys')).status).toBe(0);
});

test('nothing in the bucket holds a path of the operator’s machine', async () => {
  const data = await exampleFolder();
  const closure = JSON.stringify({ format: 1, closures: [{ date: '2024-05-30', name: 'a made-up storm' }] });
  await succeed('import', 'amendments', fileWith(closure, 'storm.json'), '--data', data);
  await succeed('list', fileWith('ALFA240531C00149000'), '--venue', 'MEMX', '--date', '2024-05-02', '--data', data);
  await succeed('import', 'prices', fileWith('date,symbol,close\n2024-03-28,ALFA,162\n', 'fix.csv'), '--data', data);
  await succeed('seal', '--date', '2024-05-02', '--data', data);
  const files = globSync(`${data}/reports/**`).filter((path) => statSync(path).isFile());
  const holding = (text) => files.filter((path) => readFileSync(path, 'utf8').includes(text));
  for (const name of ['"prices.csv"', '"fix.csv"', '"storm.json"']) expect(holding(name), name).not.toEqual([]);
  for (const folder of [join(ROOT, 'examples'), join(newFolder(), '..')]) expect(holding(folder)).toEqual([]);
});
