import { generateKeyPairSync } from 'node:crypto';
import { appendFileSync, cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, verifyFolder } from '@strikebook/manifest';
import { Store, seal } from '@strikebook/service';
import { keySigner } from '@strikebook/storage';
import { expect, test } from 'vitest';
import { fileWith, newFolder, strikebook } from './support/command.ts';
import { batchOf } from './support/listings.ts';
import { copyOf } from './support/reports-copy.ts';
import { exampleStore } from './support/store.ts';

const made = await exampleStore('2024-05-08T20:00:00Z');
await made.api.listSeries(batchOf([140, 141]));
await made.api.listSeries({ ...batchOf([142]), listingDate: '2024-05-07' });
await seal(made.store, '2024-05-07');

const [FIRST, MIDDLE, LAST] = ['02', '03', '07'].map((day) => `manifests/MEMX/2024-05-${day}`);
const stranger = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const copy = () => copyOf(made.folder);

test.each([
  ['nothing', () => undefined, []],
  ['a changed listing', ({ edit }) => edit(`${FIRST}/listings.csv`, '140', '143'), ['changed-file']],
  [
    'a changed tier table',
    ({ at }) => appendFileSync(at('tier-tables/2024Q2/main/revision-1/tier-table.csv'), ' '),
    ['changed-file'],
  ],
  [
    'a changed index',
    ({ edit }) => edit('index.json', '"listingDates":["2024-05-02"]', '"listingDates":[]'),
    ['changed-file'],
  ],
  ['a removed file', ({ remove }) => remove(`${FIRST}/decisions.jsonl`), ['missing-file']],
  ['a removed signature', ({ remove }) => remove(`${FIRST}/manifest.json.sig`), ['missing-file']],
  ['an added file', ({ at }) => writeFileSync(at(`${FIRST}/more.csv`), 'x'), ['unlisted-file']],
  ['an added link', ({ at }) => symlinkSync(at('index.json'), at('link')), ['unlisted-file']],
  ['a removed day', ({ remove }) => remove(MIDDLE), ['gap']],
  ['a removed first day', ({ remove }) => remove(FIRST), ['gap']],
  ['a removed newest tier table', ({ remove }) => remove('tier-tables/2024Q2/main'), ['gap']],
  ['a removed newest day', ({ remove }) => remove(LAST), ['ends-early']],
  ['a removed venue', ({ remove }) => remove('manifests/BZX'), ['gap']],
  ['a day rewritten with the real key', ({ resign }) => resign(MIDDLE, { sealedAt: 'later' }), ['fork']],
  [
    'a second manifest with one number',
    ({ at, resign }) => {
      cpSync(at(LAST), at(`${LAST}-supplement-1`), { recursive: true });
      resign(`${LAST}-supplement-1`, { supplement: 1 });
    },
    ['fork'],
  ],
  [
    'a skipped ledger entry',
    ({ resign }) => resign(LAST, { ledger: { first: 3, last: 3 } }),
    ['replay-difference', 'gap'],
  ],
  [
    'an edited manifest',
    ({ edit }) => edit(`${MIDDLE}/manifest.json`, '"listings":0', '"listings":9'),
    ['bad-signature'],
  ],
  ['a garbled signature', ({ at }) => writeFileSync(at(`${MIDDLE}/manifest.json.sig`), 'x'), ['bad-signature']],
  [
    'a stranger’s signature under our key’s name',
    ({ resign }) => resign(LAST, {}, stranger.privateKey),
    ['bad-signature'],
  ],
  [
    'a stranger’s key',
    ({ resign }) => resign(LAST, { key: fingerprint(stranger.publicKey) }, stranger.privateKey),
    ['unknown-key'],
  ],
  [
    'a signed decision that its facts do not bear out',
    ({ edit, resign }) => {
      edit(`${LAST}/decisions.jsonl`, '"contracts":549000', '"contracts":1');
      resign(LAST, {});
    },
    ['replay-difference'],
  ],
])('names %s', async (_, tamper, codes) => {
  const folder = copy();
  tamper(folder);
  const { findings } = await verifyFolder(folder.root, {
    keys: [made.signer.publicKey],
    through: '2024-05-07',
    replay: true,
  });
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test('the command exits 1 for a finding or an empty folder, and 2 for an unusable key or folder', async () => {
  const { root, remove } = copy();
  const key = ['--key', join(made.folder, 'public-key.pem')];
  remove(LAST);
  expect(await strikebook('verify', root, key)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/missing-file +manifests\/MEMX\/2024-05-07/),
  });
  expect((await strikebook('verify', newFolder(), key)).status).toBe(1);
  expect((await strikebook('verify', root, '--key', fileWith('not a key'))).status).toBe(2);
  expect((await strikebook('verify', join(root, 'absent'), key)).status).toBe(2);
});

test('after a rotation, both keys together verify the chain', async () => {
  await seal(new Store({ ...made.adapters, signer: async () => keySigner(stranger.privateKey) }), '2024-05-08');
  expect((await made.verify()).findings.map(({ code }) => code)).toEqual(['unknown-key', 'unknown-key', 'unknown-key']);
  expect((await made.verify({ keys: [made.signer.publicKey, stranger.publicKey] })).findings).toEqual([]);
});
