import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith, newFolder, rowsOf, serving, succeed } from './support/command.ts';
import { needsMarketData, real } from './support/market-data.ts';

needsMarketData();

test('a real market goes live: its book is adopted, and a Thursday is listed, sealed and verified', {
  timeout: 900_000,
}, async () => {
  const [chain, folder] = [real('2026/chain-2026-07-12.csv.gz'), newFolder()];
  const [classes, local, served] = ['classes.csv', 'local', 'served'].map((name) => join(folder, name));
  await succeed('classes', chain, '--update', real('2026/classes.csv'), '--output', classes);
  await succeed('import', 'classes', classes, '--data', local);
  await succeed('import', 'prices', real('2026/closes.csv.gz'), '--data', local);
  await succeed('venues', 'MEMX', '--data', local);
  await succeed('rollover', '--date', '2026-07-16', '--data', local);
  const adopt = ['adopt', chain, '--venue', 'MEMX', '--date', '2026-07-12', '--data', local];
  expect((await succeed(adopt)).stderr).toMatch(/entry 1 of the MEMX ledger: 373,056 adopted\./);
  expect((await succeed(adopt, '--reconcile')).stderr).toMatch(/agree: 373,056 in-both/);

  cpSync(local, served, { recursive: true });
  const server = await serving(['serve', '--data', served]);
  const answers = [];
  for (const place of [
    ['--data', local],
    ['--api', server.url],
  ]) {
    // No expiration opens that day, since August's standard series takes the turn. The chain lacks the one before.
    const plan = await succeed('plan', '--venue', 'MEMX', '--date', '2026-07-16', '--all-open', place);
    expect(plan.stderr).toMatch(/classes thinned/);
    const { stdout } = await succeed('list', fileWith(plan.stdout), '--format', 'csv', place);
    expect(rowsOf(stdout).filter(({ outcome }) => outcome === 'listed')).toHaveLength(rowsOf(plan.stdout).length);
    expect((await succeed('seal', '--date', '2026-07-16', place)).stdout).toMatch(
      /^Sealed MEMX .* 373,056 adopted series\.\n$/,
    );
    answers.push(stdout);
  }
  await server.stop();
  const listed = rowsOf(answers[0]).length;
  expect([listed > 6000, answers[0] === answers[1]]).toEqual([true, true]);

  for (const data of [local, served]) {
    const { stdout } = await succeed(
      'verify',
      join(data, 'reports'),
      '--key',
      join(data, 'public-key.pem'),
      '--through',
      '2026-07-16',
      '--replay',
      '--format',
      'json',
    );
    expect(JSON.parse(stdout)).toMatchObject({ verified: true, replayed: listed, adopted: 373_056 });
    expect(
      readFileSync(join(data, 'reports/manifests/MEMX/2026-07-13/listings.csv'), 'utf8').trim().split('\n'),
    ).toHaveLength(373_057);
  }
});
