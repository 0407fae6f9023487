import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATE, newFolder, seeded, storeOf } from './market.ts';
import { figure, measuredCommand, result } from './measure.ts';

const MOST_MEGABYTES = 512;
const STANDARD =
  '2024-05-17 2024-06-21 2024-07-19 2024-08-16 2024-09-20 2024-10-18 2024-12-20 2025-01-17 2025-06-20 2026-01-16'.split(
    ' ',
  );

function step(args, output) {
  const measured = measuredCommand(args, output);
  assert.equal(measured.status, 0, measured.stderr);
  return measured;
}
const verifying = (data) => ['verify', join(data, 'reports'), '--key', join(data, 'public-key.pem'), '--replay'];
const shown = ({ seconds, megabytes }) => `${figure(seconds)} s, ${figure(megabytes)} MB`;

/** The manual's walk-through, on the real market. */
export function goingLive() {
  const market = process.env.STRIKEBOOK_MARKET_DATA;
  if (!market) return [result('Going live on the real market', 'skipped: STRIKEBOOK_MARKET_DATA is not set')];
  const folder = newFolder();
  const [chain, known, closes] = ['chain-2026-07-12.csv.gz', 'classes.csv', 'closes.csv.gz'].map((name) =>
    join(market, '2026', name),
  );
  const [classes, plan, data] = ['classes.csv', 'plan.csv', 'data'].map((name) => join(folder, name));
  const inStore = (...args) => step([...args, '--data', data]);
  const steps = {
    classes: step(['classes', chain, '--update', known, '--output', classes]),
    'import classes': inStore('import', 'classes', classes),
    'import prices': inStore('import', 'prices', closes),
    venues: inStore('venues', 'MEMX'),
    rollover: inStore('rollover', '--date', '2026-07-16'),
    adopt: inStore('adopt', chain, '--venue', 'MEMX', '--date', '2026-07-12'),
    plan: inStore('plan', '--venue', 'MEMX', '--date', '2026-07-16', '--all-open'),
  };
  writeFileSync(plan, steps.plan.stdout);
  Object.assign(steps, {
    list: inStore('list', plan),
    seal: inStore('seal', '--date', '2026-07-16'),
    verify: step(verifying(data)),
  });
  const all = Object.values(steps);
  const whole = {
    seconds: all.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  };
  return [
    result(
      'Going live on the real market',
      shown(whole),
      `under ${MOST_MEGABYTES} MB`,
      whole.megabytes < MOST_MEGABYTES,
    ),
    result('Of that, adopting 373,056 series', shown(steps.adopt)),
    result(`Listing ${figure(steps.plan.stdout.split('\n').length - 2)} series`, shown(steps.list)),
    result('Sealing both', shown(steps.seal)),
  ];
}

/** Each command on 250 listable series a class, in no order. */
async function commandsOn(classes) {
  const [folder, random] = [newFolder(), seeded(3)];
  const [book, data] = [join(folder, 'book.csv'), join(folder, 'data')];
  await (await storeOf(classes, data)).close();
  const rows = classes.flatMap(({ symbol }) =>
    STANDARD.flatMap((expiration) =>
      Array.from({ length: 25 }, (_, at) => [random(), `${symbol},${expiration},${50 + 5 * at}`]),
    ),
  );
  writeFileSync(
    book,
    ['symbol,expiration,strike', ...rows.sort(([one], [other]) => one - other).map(([, row]) => row)].join('\n'),
  );
  const inStore = (...args) => step([...args, '--data', data], 'ignore');
  const measured = {
    list: inStore('list', book, '--venue', 'MEMX', '--date', DATE, '--format', 'csv'),
    seal: inStore('seal', '--date', DATE),
    'verify --replay': step(verifying(data)),
    listings: inStore('listings', '--venue', 'MEMX', '--format', 'csv'),
    report: step(
      ['report', join(data, 'reports'), '--key', join(data, 'public-key.pem'), '--venue', 'MEMX', '--format', 'csv'],
      'ignore',
    ),
    adopt: inStore('adopt', book, '--venue', 'BZX', '--date', DATE),
  };
  rmSync(join(data, 'table'), { recursive: true });
  measured.restore = inStore('restore');
  assert.ok(measured['verify --replay'].stdout.includes(`replayed ${figure(rows.length)} listings`));
  return measured;
}

export async function largeDay({ classes }) {
  const [small, large] = [await commandsOn(classes.slice(0, classes.length / 10)), await commandsOn(classes)];
  return Object.entries(large).map(([command, measured]) => {
    const growth = measured.seconds / small[command].seconds;
    return result(
      `${command}, ${figure(classes.length * 250)} series`,
      `${shown(measured)}, ${figure(growth, 1)} times a tenth's time`,
      `under ${MOST_MEGABYTES} MB and 12 times`,
      measured.megabytes < MOST_MEGABYTES && growth <= 12,
    );
  });
}
