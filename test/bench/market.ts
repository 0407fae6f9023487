import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { textSource } from '@strikebook/files';
import { BUILT_IN } from '@strikebook/rules';
import { localJobs } from '../../packages/cli/src/local/jobs.ts';
import { openLocal } from '../../packages/cli/src/local/runtime.ts';

export const DATE = '2024-05-02';
export const FAR = ['2024-05-24', '2024-05-31', '2024-06-07', '2024-06-14'];
const EXPIRATIONS = [...FAR, '2024-05-03', '2024-05-10', '2024-05-17', '2024-06-21', '2024-09-20', '2025-01-17'];
const { calendar } = BUILT_IN;

const scratch = mkdtempSync(join(tmpdir(), 'strikebook-bench-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
export const newFolder = () => mkdtempSync(join(scratch, 'f'));

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A made-up market: one class in ten is a fund, and one in five has unknown programs. */
export function classesOf(count) {
  const random = seeded(1);
  return Array.from({ length: count }, (_, at) => ({
    symbol: [17_576, 676, 26, 1].map((place) => String.fromCharCode(65 + (Math.floor(at / place) % 26))).join(''),
    type: at % 10 === 0 ? 'etf' : 'stock',
    programs: ['none', 'one-dollar', 'none', 'two-fifty five-dollar', ''][at % 5],
    price: (3 * 300 ** random()).toFixed(2),
    contracts: Math.floor(61 * 100 * 200 ** random()),
  }));
}

/** A local store with the classes, four months of closes and two quarters of volume, rolled over. */
export async function storeOf(classes, folder = newFolder()) {
  const lines = (header, each) => [header, ...classes.flatMap(each)].join('\n');
  const days = calendar.businessDays('2024-02-01', '2024-05-01');
  const files = {
    classes: lines(
      'symbol,type,expirations,strike_programs',
      ({ symbol, type, programs }) => `${symbol},${type},fri,${programs}`,
    ),
    prices: lines('date,symbol,close,volume', ({ symbol, price }) =>
      days.map((day) => `${day},${symbol},${price},2000000`),
    ),
    volume: lines('symbol,quarter,contracts', ({ symbol, contracts }) =>
      ['2023Q4', '2024Q1'].map((quarter) => `${symbol},${quarter},${contracts}`),
    ),
  };
  const local = await openLocal(folder, { create: true });
  for (const [kind, text] of Object.entries(files)) await localJobs(local).import({ kind }, [textSource(kind, text)]);
  await localJobs(local).rollover({ date: DATE });
  return local;
}

/** Random classes, expirations and half-dollar strikes within 60% of the close. */
export function seriesOf(classes, count, seed) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Array.from({ length: count }, () => {
    const { symbol, price } = pick(classes);
    return { symbol, expiration: pick(EXPIRATIONS), strike: String(Math.ceil(price * (0.4 + 1.2 * random()) * 2) / 2) };
  });
}

/** Writes OCC files of 24 rows a class, and returns them with the customer totals that they hold. */
export function occFiles(classes, quarter = '2024Q2') {
  const [folder, random, totals] = [newFolder(), seeded(2), new Map()];
  const paths = calendar.tradingDays(quarter).map((day) => {
    const date = `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
    const rows = ['quantity,underlying,symbol,actype,porc,exchange,actdate'];
    for (const { symbol } of classes) {
      for (const exchange of ['AMEX', 'CBOE', 'ISE', 'MEMX']) {
        for (const side of ['C,C', 'F,C', 'M,C', 'C,P', 'F,P', 'M,P']) {
          const quantity = Math.ceil(3000 ** random());
          if (side[0] === 'C') totals.set(symbol, (totals.get(symbol) ?? 0) + quantity);
          rows.push(`${quantity},${symbol},${symbol},${side},${exchange},${date},`);
        }
      }
    }
    const path = join(folder, `${day}.csv`);
    writeFileSync(path, `${rows.join('\r\n')}\r\n`);
    return path;
  });
  return { paths, totals, rows: paths.length * classes.length * 24 };
}
