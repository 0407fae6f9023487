import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rollover, seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { example, newFolder, rowsOf, strikebook, succeed } from './support/command.ts';
import { batchOf, csvOf } from './support/listings.ts';
import { copyOf, formatOneStore, keyOf } from './support/reports-copy.ts';
import { exampleStore } from './support/store.ts';

const made = await exampleStore();
const JULY = { expiration: '2024-07-19' };
const delist = (date, ...rows) => made.batch({ action: 'delist', date, reason: 'No interest' }, csvOf(rows));
const classes = `${readFileSync(example('classes.csv'), 'utf8').trim()}\nBRK.B,stock,,fri,none\n`;
await made.add('classes', classes);
await made.batch(
  { action: 'adopt', date: '2024-05-01' },
  csvOf(['BRKB,2024-07-19,400,', 'BRK.B,2024-07-19,33,OLDCO'], 'symbol,expiration,strike,option root'),
);
await made.api.listSeries(batchOf([148, 149]));
await made.api.listSeries(batchOf([410], { symbol: 'BRK.B', ...JULY }));
await made.api.listSeries(batchOf([50], { symbol: 'ZULU', override: '=1+1', ...JULY }));
await seal(made.store, '2024-05-02');

made.clock.now = '2024-05-08T20:00:00Z';
await delist('2024-05-03', 'ALFA,2024-05-31,148', 'OLDCO,2024-07-19,33');
await made.api.listSeries({ ...batchOf([148]), listingDate: '2024-05-07' });
await seal(made.store, '2024-05-08');
for (const close of [162, 142]) await made.add('prices', `date,symbol,close\n2024-03-28,ALFA,${close}\n`);
await seal(made.store, '2024-05-08');

// In the next quarter: a class goes, and a back-fill rests on an amendment.
made.clock.now = '2024-07-02T20:00:00Z';
await rollover(made.store, '2024-07-02');
await seal(made.store, '2024-07-01');
await made.add('amendments', JSON.stringify({ format: 1, closures: [{ date: '2024-07-17', name: 'a storm' }] }));
await made.api.listSeries(batchOf([150], JULY));
await made.add('classes', classes.replace(/^BRK.*\n/m, ''), { effective: '2024-05-02' });
await delist('2024-07-02', 'BRK-B,2024-07-19,400');
await seal(made.store, '2024-07-02');

const key = keyOf(made.folder);
const report = (root, ...more) => strikebook('report', root, key, '--venue', 'MEMX', ...more);
const { root } = copyOf(made.folder);
const rows = async (...more) => rowsOf((await report(root, '--format', 'csv', ...more)).stdout);
const short = ({ action, symbol, strike }) => `${action} ${symbol} ${strike}`;

test('a listing comes with its rule and facts, in the columns of listings.csv and more', async () => {
  const [row] = await rows('--symbol', 'alfa');
  expect(row).toMatchObject({
    action: 'list',
    expiration: '2024-05-31',
    strike: '148',
    allowed_by: 'MEMX 19.5.05(f), SR-MEMX-2024-04, filed',
    rulebook: 'MEMX-2024-02-20',
    share_price: '142',
    average_daily_volume: '9000',
    tier: '1',
    manifest: 'manifests/MEMX/2024-05-02',
  });
  const header = made.report('manifests/MEMX/2024-05-02/listings.csv').split('\n')[0].split(',');
  expect(Object.keys(row)).toEqual(expect.arrayContaining(header));
});

test('each spell of a series shows its own end, and its newest recheck', async () => {
  expect(await rows('--symbol', 'ALFA')).toMatchObject([
    { strike: '148', delisting_date: '2024-05-03', delisting_reason: 'No interest', delisted_late: 'yes', recheck: '' },
    { strike: '149', delisting_date: '', recheck: 'revalidated', failures: '' },
    { strike: '148', action: 'delist', late: 'yes' },
    { strike: '148', listing_date: '2024-05-07', late: 'yes', delisting_date: '' },
    { strike: '150', late: 'yes', amendments: expect.stringMatching(/amendments-1\.csv/) },
  ]);
});

test.each(['BRK.B', 'BRK-B', 'brkb'])('%s is one class with its other roots', async (symbol) => {
  expect((await rows('--symbol', symbol)).map((row) => [short(row), row.delisting_date])).toEqual([
    ['adopt BRKB 400', '2024-07-02'],
    ['adopt OLDCO 33', '2024-05-03'],
    ['list BRK.B 410', ''],
    ['delist OLDCO 33', '2024-05-03'],
    ['delist BRK-B 400', '2024-07-02'],
  ]);
});

test('a period goes by the dates of the actions, and shows what became of them later', async () => {
  expect((await rows('--quarter', '2024Q3')).map(short)).toEqual(['delist BRK-B 400']);
  expect((await rows('--date', '2024-05-03')).map(short)).toEqual(['delist ALFA 148', 'delist OLDCO 33']);
  const day = await rows('--date', '2024-05-02');
  expect(day.map(short)).toEqual(['list ALFA 148', 'list ALFA 149', 'list BRK.B 410', 'list ZULU 50', 'list ALFA 150']);
  expect(day[2]).toMatchObject({ recheck: 'invalidated', failures: expect.stringMatching(/^unknown-class/) });
  expect(day[3]).toMatchObject({ override: "'=1+1", reasons: expect.stringMatching(/^unknown-class/) });
});

test('the summary counts, and names the current quarter report; a table and JSON hold the same', async () => {
  const { status, stdout, stderr } = await report(root, '--quarter', '2024Q2');
  expect(status).toBe(0);
  expect(stderr).toMatch(/6 listed, 2 adopted, 2 delisted.*1 by override, 4 late, 1 under an.* 1 invalidated later/s);
  expect(stderr.match(/\S+\.html/g)).toEqual(['manifests/MEMX/2024-07-02/quarter-report-2024Q2.html']);
  expect(stdout).toMatch(/list +BRK\.B +2024-07-19 +410 .*invalidated/);
  const { actions, ...rest } = JSON.parse((await report(root, '--quarter', '2024Q2', '--format', 'json')).stdout);
  expect([actions.length, actions[2], rest]).toMatchObject([
    10,
    { strike: '148', tier: 1, late: false, override: null, delistingDate: '2024-05-03' },
    { venue: 'MEMX', sealedThrough: '2024-07-02' },
  ]);
});

test('an empty answer is a header, and says when the period is not sealed', async () => {
  expect(await report(root, '--quarter', '2024Q4', '--format', 'csv')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^sequence,action,[^\n]*\n$/),
    stderr: expect.stringMatching(/0 listed.*not sealed/s),
  });
});

test('a copy that does not verify gives no rows, and a bad question exits 2', async () => {
  const folder = copyOf(made.folder);
  folder.remove('manifests/BZX', 'tier-tables');
  expect((await report(folder.root)).status).toBe(0);
  folder.edit('manifests/MEMX/2024-05-02/listings.csv', '148', '147');
  expect(await report(folder.root, '--quarter', '2024Q3')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/changed-file.*NOT VERIFIED/s),
  });
  expect(await report(root, '--venue', 'NOPE')).toMatchObject({ status: 1, stdout: '' });
  for (const bad of ['--quarter 2024Q5', '--symbol =A', '--date soon', '--date 2024-05-02 --quarter 2024Q2'])
    expect((await report(root, bad.split(' '))).status, bad).toBe(2);
});

test('from a checkpoint, it still checks each file that it answers from', async () => {
  const [folder, path] = [copyOf(made.folder), join(newFolder(), 'checkpoint.json')];
  await succeed('verify', root, key, '--save-checkpoint', path);
  folder.edit('manifests/MEMX/2024-05-02/decisions.jsonl', '148', '147');
  expect((await report(folder.root, '--checkpoint', path, '--quarter', '2024Q3')).stdout).toMatch(/BRK-B/);
  expect(await report(folder.root, '--checkpoint', path, '--quarter', '2024Q2')).toMatchObject({
    status: 1,
    stdout: '',
  });
});

test('verify points out amendments, invalidated listings and adoptions, and passes', async () => {
  expect((await succeed('verify', root, key, '--replay')).stderr).toMatch(
    /2 series were adopted.*invalidated a listing 3 times.*amendment amendments-1\.csv.*2024-07-17/s,
  );
  expect(await made.verify()).toMatchObject({
    invalidated: 3,
    amendments: [{ name: 'amendments-1.csv', dates: ['2024-07-17'] }],
    unnamedRulebooks: [],
  });
});

test.each([{ invalidated: 0 }, { listingDates: [] }, { delistingDates: [] }])(
  'a replay fails a manifest whose %j would hide rows from a report',
  async (changes) => {
    const folder = copyOf(made.folder);
    folder.resign('manifests/MEMX/2024-07-02', changes);
    folder.signAnew('MEMX');
    expect((await strikebook('verify', folder.root, key, '--replay')).stdout).toMatch(/replay-difference/);
  },
);

test('a changed rulebook that no amendment names is pointed out by a replay and in the rows', async () => {
  const folder = copyOf(made.folder);
  folder.edit('manifests/MEMX/2024-05-02/decisions.jsonl', '"moreThanDays":21', '"moreThanDays":22');
  folder.signAnew('MEMX');
  const { stdout, stderr } = await succeed('verify', folder.root, key, '--replay', '--format', 'json');
  expect(JSON.parse(stdout).unnamedRulebooks).toEqual([
    { rulebook: 'MEMX-2024-02-20', differs: ['tierTable'], decisions: 2, first: 'manifests/MEMX/2024-05-02' },
  ]);
  expect(stderr).toMatch(/2 decisions.*MEMX-2024-02-20.*tierTable/);
  const [row] = rowsOf((await report(folder.root, '--symbol', 'ALFA', '--format', 'csv')).stdout);
  expect(row.amendments).toMatch(/^unnamed-amendment: .*tierTable/);
});

test('a replay points out an unnamed rulebook that is not built in at all', async () => {
  const folder = copyOf(made.folder);
  folder.edit('manifests/MEMX/2024-05-02/decisions.jsonl', /MEMX-2024-02-20/g, 'MEMX-2024-02-21');
  folder.signAnew('MEMX');
  expect((await succeed('verify', folder.root, key, '--replay')).stderr).toMatch(/MEMX-2024-02-21 is not built in/);
});

test('format 1 is answered too, and its built-in rulebook draws no remark', async () => {
  const store = formatOneStore();
  const ask = (...more) => succeed('report', join(store, 'reports'), keyOf(store), '--venue', 'MEMX', ...more);
  expect(rowsOf((await ask('--date', '2024-05-03', '--format', 'csv')).stdout)).toMatchObject([
    { action: 'delist', strike: '148', late: 'yes' },
  ]);
  expect(rowsOf((await ask('--symbol', 'ALFA', '--date', '2024-05-02', '--format', 'csv')).stdout)).toMatchObject([
    { strike: '148', delisting_date: '2024-05-03', amendments: '' },
    { strike: '149', delisting_date: '' },
  ]);
});
