import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createClient } from '@strikebook/api';
import { expect, test } from 'vitest';
import {
  EXAMPLE_MARKET,
  example,
  exampleFolder,
  fileWith,
  newFolder,
  rowsOf,
  serving,
  start,
  strikebook,
  succeed,
} from './support/command.ts';
import { batchOf, strikesFrom } from './support/listings.ts';

test('the demo runs to its end', async () => {
  const { stdout } = await succeed('demo');
  expect(stdout).toMatch(/Verified \d+ manifests.*Nearest valid: 3.00, 3.10.*FICKLE.* no\nSTEADY.* yes/s);
  expect(stdout).toMatch(/MOCKAA +151 +rejected .* Nearest listable: 150, 152.5/);
});

test('commands work beside a server, and after it is killed', async () => {
  const data = newFolder();
  const server = await serving(['serve', '--data', data]);
  await Promise.all(
    ['classes', 'prices', 'volume'].map((kind) => succeed('import', kind, example(`${kind}.csv`), '--data', data)),
  );
  await succeed('rollover', '--date', '2024-05-02', '--data', data);
  expect(await createClient(server).classFacts({ symbol: 'ALFA', date: '2024-05-02' })).toMatchObject({ tier: 1 });
  await server.stop('SIGKILL');
  const runs = await Promise.all([1, 2, 3].map(() => succeed('rollover', '--date', '2024-05-02', '--data', data)));
  for (const { stdout } of runs) expect(stdout).toMatch(/^Unchanged: 2024Q2/);
});

test('the server refuses other hosts and pages, and its database refuses callers without the key', async () => {
  const data = newFolder();
  const { url, stop } = await serving(['serve', '--data', data]);
  const status = (target, headers) =>
    new Promise((resolve) => request(target, { headers }, (response) => resolve(response.resume().statusCode)).end());
  expect((await fetch(url)).headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await status(`${url}/v1/health`, { origin: url })).toBe(200);
  for (const headers of [
    { host: 'other.example' },
    { origin: 'https://other.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ])
    expect(await status(`${url}/v1/health`, headers)).toBe(403);
  expect(await status(`http://127.0.0.1:${JSON.parse(readFileSync(join(data, 'server.json'))).port}/`, {})).toBe(403);
  expect((await fetch(`${url}/v1/validations`, { method: 'POST', body: ' '.repeat(5e6) })).status).toBe(413);
  expect((await stop()).status).toBe(0);
});

test('check exits 0 when all is listable, and reads standard input', async () => {
  const { status, stdout } = await start(['check', '-', '--venue', 'memx', '--date', '2024-05-02', ...EXAMPLE_MARKET], {
    input: 'ALFA240531C00150000\n',
  }).done;
  expect([status, stdout]).toEqual([0, expect.stringContaining('listable')]);
});

test.each([
  [['check', 'absent.csv', ...EXAMPLE_MARKET], /absent.csv: there is no such file/],
  [['check', example('series.csv')], /Say where the market data is/],
  [['check', example('series.csv'), '--venue', 'NYSE', ...EXAMPLE_MARKET], /"NYSE" is not a venue/],
  [['check', example('prices.csv'), ...EXAMPLE_MARKET], /no column for expiration/],
  [
    ['import', 'prices', fileWith('date,symbol,close\n2024-03-28,ALFA,0\n'), '--data', newFolder()],
    /line 2, column "close": "0" is not a price/,
  ],
  [['rollover', '--date', '2024-13-01', '--data', newFolder()], /is not a date/],
  [['rollover', '--data', newFolder()], /holds no store/],
  [['frobnicate'], /unknown command/],
])('unusable input exits 2 and names the cause (case %#)', async (args, cause) => {
  expect(await strikebook(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test('commands given --api work through a local server', async () => {
  const server = await serving(['serve', '--data', newFolder()]);
  for (const kind of ['classes', 'prices', 'volume'])
    await succeed('import', kind, example(`${kind}.csv`), '--api', server.url);
  await succeed('rollover', '--date', '2024-05-02', '--api', server.url);
  await succeed('list', example('listings.csv'), '--venue', 'MEMX', '--api', server.url);
  expect((await succeed('seal', '--date', '2024-05-02', '--api', server.url)).stdout).toMatch(
    /MEMX 2024-05-02: 1 manifest, 4 listings/,
  );
  await server.stop();
  expect(await strikebook('seal', '--api', server.url)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/could not be reached/),
  });
});

test('a server killed in mid-write reopens with every listing that it acknowledged', async () => {
  const data = await exampleFolder();
  const acknowledged = [];
  let next = 1;
  for (const killAfter of [3, 11, 20]) {
    const server = await serving(['serve', '--data', data]);
    const api = createClient(server);
    let answered = 0;
    const writer = async () => {
      for (;;) {
        const strikes = strikesFrom(next, 5);
        next += 5;
        await api.listSeries({ ...batchOf(strikes, { symbol: 'PAPA' }), matching: true });
        acknowledged.push(...strikes);
        if (++answered === killAfter) await server.stop('SIGKILL');
      }
    };
    await api.startSeal({ date: '2024-05-02' });
    await Promise.allSettled([1, 2, 3, 4].map(writer));
  }
  const listed = rowsOf((await succeed('listings', '--venue', 'MEMX', '--data', data, '--format', 'csv')).stdout).map(
    ({ strike }) => Number(strike),
  );
  expect(acknowledged.length).toBeGreaterThanOrEqual(170);
  expect([acknowledged.filter((strike) => !listed.includes(strike)), listed.length % 5, new Set(listed).size]).toEqual([
    [],
    0,
    listed.length,
  ]);
  await succeed('seal', '--date', '2024-05-02', '--data', data);
  const { stdout } = await succeed(
    'verify',
    join(data, 'reports'),
    '--key',
    join(data, 'public-key.pem'),
    '--replay',
    '--format',
    'json',
  );
  expect(JSON.parse(stdout).replayed).toBe(listed.length);
});
