import assert from 'node:assert/strict';
import { withLocal } from '../../packages/cli/src/local/runtime.ts';
import { quarterVolume } from '../../packages/service/src/market/quarter-volume.ts';
import { newFolder, occFiles } from './market.ts';
import { figure, measuredCommand, node, result, sideBySide } from './measure.ts';

const BARE = `let cells = 0;
for (const path of process.argv.slice(1)) for (const line of require('node:fs').readFileSync(path, 'utf8').split('\\n')) cells += line.split(',').length;
console.log(cells);`;

/** The whole command, with its start-up, its copy into the inbox, its hashing and its embedded database. */
export async function ingest({ classes }) {
  const [quarter, tenth] = [occFiles(classes), occFiles(classes.slice(0, classes.length / 10))];
  let [folder, peak] = ['', 0];
  const importing =
    ({ paths }) =>
    () => {
      folder = newFolder();
      peak = Math.max(peak, measuredCommand(['import', 'volume', ...paths, '--data', folder]).megabytes);
    };
  const [small, bare, own] = await sideBySide(
    3,
    importing(tenth),
    () => node(['-e', BARE, ...quarter.paths]),
    importing(quarter),
  );
  const volume = await withLocal(folder, {}, async ({ store }) => quarterVolume((await store.market()).data, '2024Q2'));
  for (const [symbol, total] of quarter.totals) assert.equal(volume.contracts(symbol), total);
  return [
    result(
      `Importing ${quarter.paths.length} OCC files, ${figure(quarter.rows)} rows`,
      `${figure(own / 1000, 1)} s, ${figure(own / bare, 1)} times a bare split's ${figure(bare / 1000, 1)} s`,
      'at most 3 times',
      own <= 3 * bare,
    ),
    result('Its peak memory', `${figure(peak)} MB`, 'under 256 MB', peak < 256),
    result('Ten times the rows', `${figure(own / small, 1)} times the time`, 'at most 12 times', own <= 12 * small),
  ];
}
