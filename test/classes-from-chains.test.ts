import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@strikebook/api';
import { describe, expect, test } from 'vitest';
import { example, fileWith, newFolder, rowsOf, serving, strikebook, succeed } from './support/command.ts';
import { needsMarketData, real } from './support/market-data.ts';

const CHAIN = example('market-2024-05-02.csv');
const DIRECTORY =
  'Symbol|Security Name|Test Issue|ETF\nWSKY|Made-up Fund|N|Y\nELSE|Made-up Inc.|N|N\nFile Creation Time: 1|||\n';

async function learnt(...args) {
  const path = join(newFolder(), 'classes.csv');
  const result = await succeed('classes', ...args, '--output', path);
  const text = readFileSync(path, 'utf8');
  return { ...result, path, text, rows: Object.fromEntries(rowsOf(text).map((row) => [row.symbol, row])) };
}

test('fills what is open, keeps what is stated, shows the conflict, and changes nothing a second time', async () => {
  const known = fileWith(
    'Ticker,type,expirations,note,venue\nWSKY,stock,,"keep, this",\nQBEC,stock,none,,\nZULU,etf,,,BZX\n',
  );
  const first = await learnt(CHAIN, '--update', known, '--format', 'csv');
  expect(first.text.split('\n')).toEqual([
    'Ticker,type,expirations,note,venue,strike_programs,unknown_programs,inferred',
    'WSKY,stock,,"keep, this",,one-dollar,fifty-cent five-dollar,strike_programs',
    'QBEC,stock,none,,,none,one-dollar fifty-cent five-dollar,strike_programs',
    'ZULU,etf,,,BZX,,,',
    '',
  ]);
  expect(first.stdout).toContain('WSKY,one-dollar,,yes,inferred,4,0,13,21 22 23\n');
  expect(first.stdout).toContain('QBEC,fri,no,yes,conflict,3,0,9,2024-05-10\n');
  expect(first.stderr).toMatch(/Conflict: the list rules out fri.*QBEC/);
  expect((await learnt(CHAIN, '--update', first.path)).text).toBe(first.text);
});

test('with no list, types are marked as inferred until a directory states them', async () => {
  const alone = await learnt(CHAIN);
  expect(alone.rows.WSKY).toMatchObject({
    type: 'stock',
    strike_programs: 'one-dollar',
    inferred: 'type expirations strike_programs',
  });
  expect(alone.rows.ZULU).toMatchObject({ type: 'etf', expirations: 'fri' });
  expect(alone.stderr).toMatch(/2 classes with no stated type, written as stock/);
  expect((await learnt(CHAIN, '--update', alone.path)).text).toBe(alone.text);

  const later = await learnt(fileWith(DIRECTORY), '--update', alone.path);
  expect(later.rows.WSKY).toMatchObject({
    type: 'etf',
    strike_programs: '',
    unknown_programs: '',
    inferred: 'expirations',
  });

  const mixed = await learnt(
    fileWith(DIRECTORY, 'chain-2024-05-02.csv'),
    fileWith(readFileSync(CHAIN), 'directory.txt'),
    '--date',
    '2024-05-02',
  );
  expect(Object.keys(mixed.rows)).toEqual(['WSKY', 'QBEC', 'ZULU']);
  expect(mixed.rows.WSKY).toMatchObject({
    type: 'etf',
    strike_programs: 'none',
    inferred: 'expirations strike_programs',
  });
});

test('a blank expirations cell is filled in, and the run says so', async () => {
  const { rows, stderr } = await learnt(CHAIN, '--update', fileWith('symbol,type,expirations\nQBEC,stock,\n'));
  expect(rows.QBEC).toMatchObject({ expirations: 'fri', inferred: 'expirations strike_programs' });
  expect(stderr).toMatch(/1 class whose blank expirations were filled in.*QBEC/);
});

test('an undated list of OSI symbols is a chain as of its first expiration', async () => {
  const symbols = ['240517C00020000', '240920C00021000', '240920P00021000', '240920C00022000', '240920C00025000'];
  const { rows, stderr } = await learnt(fileWith(symbols.map((each) => `ALFA${each}\n`).join('')));
  expect(stderr).toMatch(/as of its first expiration, 2024-05-17/);
  expect(rows.ALFA.strike_programs).toBe('');
});

const listWith = (cells) =>
  fileWith(`symbol,type,expirations,strike_programs,unknown_programs,inferred\nWSKY,stock,,${cells}\n`);
test.each([
  [/neither a chain/, () => [example('classes.csv')]],
  [/empty/, () => [fileWith('')]],
  [/no series/, () => [fileWith('symbol,expiration,strike\n')]],
  [/line 2.*strike/, () => [fileWith('symbol,expiration,strike\nALFA,2024-06-21,abc\n')]],
  [/no ordinary series/, () => [CHAIN, '--date', '2025-05-02']],
  [/once for each chain/, () => [CHAIN, '--date', '2024-05-02', '--date', '2024-05-03']],
  [/line 2.*"tier" is not one of/, () => [CHAIN, '--update', listWith(',,tier')]],
  [/one-dollar is in strike_programs too/, () => [CHAIN, '--update', listWith('one-dollar,one-dollar,')]],
])('refuses with %s, and writes nothing', async (message, args) => {
  const output = join(newFolder(), 'classes.csv');
  const { status, stderr } = await strikebook('classes', args(), '--output', output);
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});

test('the warning is listed, sealed and replayed, and the API shows what is inferred', async () => {
  const data = newFolder();
  await succeed('import', 'classes', (await learnt(CHAIN, '--update', example('classes.csv'))).path, '--data', data);
  const series = fileWith(
    'symbol,expiration,strike,listing_date\nWSKY,2024-09-20,21,2024-05-02\nWSKY,2024-09-20,50,2024-05-02\n',
  );
  const { decisions } = JSON.parse(
    (await succeed('list', series, '--venue', 'MEMX', '--data', data, '--format', 'json')).stdout,
  );
  expect(decisions.map(({ warnings }) => warnings.map(({ code }) => code))).toEqual([['inferred-fact'], []]);
  await succeed('seal', '--date', '2024-05-02', '--data', data);
  await succeed('verify', join(data, 'reports'), '--key', join(data, 'public-key.pem'), '--replay');

  const server = await serving(['serve', '--data', data]);
  const facts = await createClient(server).classFacts({ symbol: 'WSKY', venue: 'MEMX', date: '2024-05-02' });
  await server.stop();
  expect(facts).toMatchObject({
    strikePrograms: ['one-dollar'],
    unknownPrograms: ['fifty-cent', 'five-dollar'],
    inferred: ['one-dollar', 'two-fifty'],
  });
});

describe('a real market', () => {
  needsMarketData();
  const chain = real('2026', 'chain-2026-07-12.csv.gz');
  async function sharesOf(name, classes) {
    const market = ['--classes', classes, '--prices', real('2026', 'closes.csv.gz')];
    const { stdout } = await strikebook('check', real('2026', name), '--venue', 'MEMX', market, '--format', 'json');
    const { summary, decisions } = JSON.parse(stdout);
    return Object.fromEntries(Object.entries(summary).map(([verdict, count]) => [verdict, count / decisions.length]));
  }

  test('the inferred programs catch planted strikes, and pass what was really added later', async () => {
    const { path, stdout, stderr } = await learnt(chain, '--update', real('2026', 'classes.csv'));
    expect((stdout + stderr).split('\n').length).toBeLessThan(30);
    const [planted, added] = [await sharesOf('planted.csv', path), await sharesOf('later-additions.csv', path)];
    expect(planted.rejected).toBeGreaterThanOrEqual(0.95);
    expect(planted.listable).toBeLessThanOrEqual(0.01);
    expect(added.rejected).toBeLessThanOrEqual(0.002);
    expect(added.undetermined).toBeLessThanOrEqual(0.01);
  });
});
