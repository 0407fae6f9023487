import { execFileSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, fileWith, newFolder, ROOT, rowsOf, succeed } from './support/command.ts';

// Each archive is a store as a release wrote it, less its private key. Add to them; never replace one.
test.each(globSync('test/fixtures/store-*.tar.gz', { cwd: ROOT }))(
  '%s opens, verifies, and takes more',
  async (archive) => {
    const data = newFolder();
    execFileSync('tar', ['-xzf', join(ROOT, archive), '-C', data]);
    const verify = () =>
      succeed(
        'verify',
        `${data}/reports`,
        '--replay',
        globSync(`${data}/public-key*.pem`).flatMap((key) => ['--key', key]),
      );
    expect((await verify()).stdout).toMatch(/replayed 4 listings/);

    const listed = rowsOf((await succeed('listings', '--venue', 'MEMX', '--data', data, '--format', 'csv')).stdout);
    expect(listed.map((row) => [row.symbol, row.strike, row.delisted_on, row.override])).toEqual([
      ['ALFA', '148', '2024-05-03', ''],
      ['ALFA', '149', '', ''],
      ['NVMB', '61', '', 'Made-up reason'],
      ['PAPA', '300.5', '', ''],
    ]);
    expect((await succeed('import', 'prices', example('prices.csv'), '--data', data)).stdout).toMatch(
      /Nothing changed/,
    );
    expect((await succeed('rollover', '--date', '2024-05-02', '--data', data)).stdout).not.toMatch(
      /Published|Caught up/,
    );

    const list = (file, ...more) =>
      succeed('list', file, '--venue', 'MEMX', '--date', '2024-05-02', '--data', data, ...more);
    expect((await list(example('listings.csv'), '--idempotency-key', 'first')).stderr).toMatch(/entry 1 /);
    expect((await list(fileWith('ALFA240531C00147000'))).stderr).toMatch(/entry 3 /);
    await succeed('seal', '--date', '2024-05-06', '--data', data);
    expect((await verify()).stdout).toMatch(/replayed 5 listings/);
  },
);
