import assert from 'node:assert/strict';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatClock } from '@strikebook/rules';
import { newFolder, seeded } from './market.ts';
import { figure, measuredCommand, result, sideBySide } from './measure.ts';

const [OPEN_MS, SESSION_MS, MARKET_MAKERS] = [34_200_000, 23_400_000, 10];

/** Writes a log in time order, and returns the two-sided seconds that it holds, counted another way. */
function writeLog(path, series, events) {
  const random = seeded(3);
  const since = new Float64Array(series.length * MARKET_MAKERS);
  let [lines, seconds] = [['time,market_maker,symbol,bid,bid_size,ask,ask_size'], 0];
  for (let event = 0; event < events; event++) {
    const ms = OPEN_MS + Math.floor((event * SESSION_MS) / events);
    const [at, twoSided] = [Math.floor(random() * since.length), random() < 0.99];
    if (since[at]) seconds += Math.ceil(ms / 1000) - since[at];
    since[at] = twoSided ? Math.ceil(ms / 1000) : 0;
    lines.push(
      `2024-05-02T${formatClock(ms)},MM${at % MARKET_MAKERS},${series[Math.floor(at / MARKET_MAKERS)]},1.05,10,1.15,${twoSided ? 10 : 0}`,
    );
    if (lines.length < 100_000 && event < events - 1) continue;
    appendFileSync(path, `${lines.join('\n')}\n`);
    lines = [];
  }
  return since.reduce((sum, start) => sum + (start && (OPEN_MS + SESSION_MS) / 1000 - start), seconds);
}

export async function quoting({ classes }) {
  const folder = newFolder();
  const symbols = classes.slice(0, 200).map(({ symbol }) => symbol);
  const series = symbols.flatMap((symbol) =>
    Array.from(
      { length: 100 },
      (_, at) => `${symbol}  240531${'CP'[at % 2]}${String(1000 * (10 + (at >> 1))).padStart(8, '0')}`,
    ),
  );
  writeFileSync(join(folder, 'series'), series.join('\n'));
  writeFileSync(
    join(folder, 'classes'),
    ['symbol,type,expirations', ...symbols.map((symbol) => `${symbol},stock,fri`)].join('\n'),
  );
  let peak = 0;
  const measuring = (events) => {
    const log = join(folder, String(events));
    const seconds = writeLog(log, series, events);
    return () => {
      const { stdout, megabytes } = measuredCommand([
        'quoting',
        log,
        '--series',
        join(folder, 'series'),
        '--classes',
        join(folder, 'classes'),
        '--format',
        'json',
      ]);
      peak = Math.max(peak, megabytes);
      assert.equal(
        JSON.parse(stdout).rows.reduce((sum, row) => sum + (row.symbol ? 0 : row.quotedSeconds), 0),
        seconds,
      );
    };
  };
  const [small, large] = await sideBySide(1, measuring(1e6), measuring(1e7));
  return [
    result('Peak memory for 10 million quote events', `${figure(peak)} MB`, 'under 256 MB', peak < 256),
    result(
      'Ten times the quote events',
      `${figure(large / small, 1)} times the time (${figure(large / 1000)} s)`,
      'at most 12 times',
      large <= 12 * small,
    ),
  ];
}
