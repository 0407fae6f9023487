import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, parsePublicKey, verifyFolder } from '@strikebook/manifest';
import { seal } from '@strikebook/service';
import { describe, expect, test } from 'vitest';
import { strikebook, succeed } from './support/command.ts';
import { batchOf } from './support/listings.ts';
import { brief, copyOf, formatOneStore, keyOf } from './support/reports-copy.ts';
import { exampleStore } from './support/store.ts';

const made = await exampleStore('2024-05-08T20:00:00Z');
await made.api.listSeries(batchOf([140, 141]));
await seal(made.store, '2024-05-02');
const earlier = copyOf(made.folder);
await seal(made.store, '2024-05-07');
await made.api.listSeries({ ...batchOf([142]), listingDate: '2024-05-07' });
await seal(made.store, '2024-05-07');
await made.add('prices', 'date,symbol,close\n2024-03-28,JULT,61\n');

const ENDS = 'chain-ends.json';
const REVISION = 'tier-tables/2024Q2/main/revision-2';
const SUPPLEMENT = 'manifests/MEMX/2024-05-07-supplement-1';
const BZX_DAYS = ['manifests/BZX/2024-05-06', 'manifests/BZX/2024-05-07'];
const copy = () => copyOf(made.folder);
const verify = ({ root }, options) => verifyFolder(root, { keys: [made.signer.publicKey], ...options });

const old = formatOneStore();
const oldKeys = [parsePublicKey('key', readFileSync(join(old, 'public-key.pem')))];

describe.each([
  ['the newest tier table revision', [REVISION]],
  ['one venue’s last days', BZX_DAYS],
  ['a last supplement', [SUPPLEMENT]],
])('with %s removed and the index cut to match', (_, folders) => {
  test.each([
    ['as they were', () => undefined, `missing-file ${folders.at(-1)}/manifest.json`],
    ['deleted', ({ remove }) => remove(ENDS), `missing-file ${ENDS}`],
    ['older', ({ write }) => write(ENDS, earlier.read(ENDS)), `changed-file ${ENDS}`],
  ])('and the chain ends %s, there is one finding', async (_, tamper, finding) => {
    const folder = copy();
    folder.cut(...folders);
    tamper(folder);
    expect(brief(await verify(folder))).toEqual([finding]);
  });
});

test('the findings name the removed links, and say when to sync again', async () => {
  const [short, stale] = [copy(), copy()];
  short.cut(...BZX_DAYS);
  expect((await verify(short)).findings[0].message).toMatch(/number 3 to 4.*after manifests\/BZX\/2024-05-03/);
  stale.write(ENDS, earlier.read(ENDS));
  expect((await verify(stale)).findings[0].message).toMatch(/If a seal was under way, sync again/);
});

test('no byte of the chain ends can change, and none can be added', async () => {
  const folder = copy();
  folder.remove('tier-tables');
  const bytes = readFileSync(folder.at(ENDS));
  const spoiled = [
    ...[...bytes.keys()].map((at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte))),
    ...[`${bytes}\n`, `\ufeff${bytes}`, `${bytes}`.replace('{', '{"a":1,'), '', 'null', '{"ends":null}'],
  ];
  expect(brief(await verify(folder, { venue: 'BZX' }))).toEqual([]);
  for (const content of spoiled) {
    folder.write(ENDS, content);
    expect((await verify(folder, { venue: 'BZX' })).findings).toMatchObject([{ path: ENDS }]);
  }
});

const stranger = generateKeyPairSync('ec', { namedCurve: 'P-256' });

test.each([
  ['a stranger’s key', { key: fingerprint(stranger.publicKey) }, stranger.privateKey, 'unknown-key'],
  ['a stranger’s signature', {}, stranger.privateKey, 'bad-signature'],
  ['another key’s name', { key: fingerprint(stranger.publicKey) }, undefined, 'bad-signature'],
  ['another kind', { kind: 'listings' }, undefined, 'changed-file'],
  ['a later format', { format: 3 }, undefined, 'unknown-format'],
  ['no chain', { chains: [] }, undefined, 'changed-file'],
  ['other reports', { reports: [] }, undefined, 'changed-file'],
])('chain ends with %s fail', async (_, changes, key, code) => {
  const folder = copy();
  folder.resignEnds(changes, key);
  expect(brief(await verify(folder))).toEqual([`${code} ${ENDS}`]);
});

test('a last manifest signed anew is not the one that the ends name', async () => {
  const folder = copy();
  folder.resign(SUPPLEMENT, { sealedAt: 'later' });
  expect(brief(await verify(folder))).toEqual([`fork ${SUPPLEMENT}/manifest.json`]);
});

test.each([
  ['lags', BZX_DAYS],
  ['has no manifest yet', ['manifests/BZX']],
])('a venue that %s by the signed ends is pointed out, and fails --through alone', async (_, folders) => {
  const folder = copy();
  folder.cut(...folders);
  folder.signAnew('MEMX');
  expect(await verify(folder)).toMatchObject({ findings: [], lagging: ['BZX'] });
  expect(brief(await verify(folder, { through: '2024-05-07' }))).toEqual(['ends-early manifests/BZX']);
});

test('a whole earlier state verifies, with a warning, and fails --through', async () => {
  expect((await succeed('verify', earlier.root, keyOf(made.folder))).stderr).toMatch(/earlier state.*--through/);
  expect((await verify(earlier, { through: '2024-05-07' })).verified).toBe(false);
});

test('format 1 needs no chain ends, and other venues vouch for a venue’s last days', async () => {
  const folder = copyOf(old);
  expect(await verify(folder, { keys: oldKeys })).toMatchObject({ findings: [], signedAt: null });
  folder.cut('manifests/MEMX/2024-05-03');
  expect(brief(await verify(folder, { keys: oldKeys }))).toEqual(['gap manifests/MEMX']);
  expect(brief(await verify(folder, { keys: oldKeys, through: '2024-05-03' }))).toEqual(['ends-early manifests/MEMX']);
});

test('what systems leave behind is named and passed over, and nothing else is', async () => {
  const folder = copy();
  const strays = ['.DS_Store', `${SUPPLEMENT}/._manifest.json`, 'keys/Thumbs.db', 'manifests/Desktop.ini'];
  for (const path of [...strays, '__MACOSX/manifests/manifest.json']) folder.write(path, 'x');
  const { stderr } = await succeed('verify', folder.root, keyOf(made.folder));
  for (const path of [...strays, '__MACOSX/']) expect(stderr).toContain(path);
  for (const path of ['.hidden', 'DS_Store.csv', 'manifests/Thumbs.db.csv']) folder.write(path, 'x');
  symlinkSync(folder.at(ENDS), folder.at('Thumbs.db'));
  expect(brief(await verify(folder)).sort()).toEqual(
    ['.hidden', 'DS_Store.csv', 'Thumbs.db', 'manifests/Thumbs.db.csv'].map((path) => `unlisted-file ${path}`),
  );
});

describe('--venue', () => {
  const others = ['manifests/BZX', 'manifests/MIAX'];
  const spoiled = (tamper, store = made.folder) => {
    const folder = copyOf(store);
    tamper(folder);
    return folder;
  };

  test.each([
    ['the others absent', ({ remove }) => remove(...others), []],
    ['the index cut', ({ cut }) => cut(...others, 'tier-tables'), []],
    ['only its folder and the ends', ({ remove }) => remove(...others, 'tier-tables', 'index.json', 'keys'), []],
    ['another venue spoiled', ({ write }) => write(`${BZX_DAYS[0]}/listings.csv`, 'x'), []],
    ['its own file spoiled', ({ write }) => write(`${SUPPLEMENT}/listings.csv`, 'x'), ['changed-file']],
    ['its end removed', ({ cut }) => cut(...others, SUPPLEMENT), ['missing-file']],
    ['its folder absent', ({ remove }) => remove('manifests/MEMX'), ['gap']],
    ['some tier tables absent', ({ cut }) => cut(REVISION), ['missing-file']],
    ['its index lines changed', ({ edit }) => edit('index.json', '["2024-05-07"]', '[]'), ['changed-file']],
    ['an unreadable index', ({ write }) => write('index.json', '{'), ['changed-file']],
    ['an added file', ({ write }) => write('manifests/more.csv', 'x'), ['unlisted-file']],
    ['no chain ends', ({ remove }) => remove(ENDS), ['missing-file']],
  ])('with %s', async (_, tamper, codes) => {
    const { findings } = await verify(spoiled(tamper), { venue: 'MEMX', through: '2024-05-07', replay: true });
    expect(findings.map(({ code }) => code)).toEqual(codes);
  });

  test('says what it did not check, and fails an unknown venue', async () => {
    const { root } = spoiled(({ remove }) => remove(...others, 'tier-tables'));
    const run = (...more) => strikebook('verify', root, keyOf(made.folder), ...more);
    expect(await run('--venue', 'memx')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/tier tables are not in this copy, and were not checked/),
    });
    expect(await run('--venue', 'NOPE')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/no manifest of NOPE.*BZX, MEMX, MIAX/),
    });
    expect(await run()).toMatchObject({ status: 1, stdout: expect.stringMatching(/--venue/) });
  });

  test('works on format 1', async () => {
    const folder = spoiled(({ remove }) => remove(...others), old);
    expect(await verify(folder, { keys: oldKeys, venue: 'MEMX' })).toMatchObject({ verified: true, manifests: 26 });
  });
});

test('the chain ends, the command and the page say which quarter report is current', async () => {
  const path = `${SUPPLEMENT}/quarter-report-2024Q2.html`;
  expect(JSON.parse(made.report(ENDS)).ends.reports).toEqual([{ venue: 'MEMX', quarter: '2024Q2', path }]);
  const { stderr } = await succeed('verify', copy().root, keyOf(made.folder));
  expect(stderr.match(/\S+\.html/g)).toEqual([path]);
  expect(made.report(path)).toMatch(/2024-05-07, through ledger entry 2.*supersedes.*chain-ends\.json/s);
});
