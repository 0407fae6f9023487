import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { toTable } from '@strikebook/files';
import { classesOf, DATE, newFolder, seriesOf, storeOf } from './market.ts';
import { BIN, figure, percentile } from './measure.ts';

// A closed loop against a server of its own on loopback. Each run ends at whichever bound comes first.
const [CALLERS, SECONDS, MOST_REQUESTS] = [8, 5, 20_000];

const [classes, folder] = [classesOf(6000), newFolder()];
await (await storeOf(classes, folder)).close();
const server = spawn(process.execPath, [BIN, 'serve', '--data', folder, '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.once('exit', () => server.kill());
const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(await once(server.stdout, 'data')));

async function load(series) {
  const bodies = Array.from({ length: 50 }, (_, at) =>
    JSON.stringify({ venue: 'MEMX', listingDate: DATE, series: seriesOf(classes, series, at + 1) }),
  );
  const post = async (body) => {
    const response = await fetch(`${url}/v1/validations`, {
      method: 'POST',
      body,
      signal: AbortSignal.timeout(30_000),
    });
    return response.ok && (await response.json()).decisions.length === series;
  };
  await post(bodies[0]);
  const [times, started] = [[], performance.now()];
  let errors = 0;
  const caller = async () => {
    while (times.length < MOST_REQUESTS && performance.now() - started < SECONDS * 1000) {
      const sent = performance.now();
      if (!(await post(bodies[times.length % bodies.length]).catch(() => false))) errors++;
      times.push(performance.now() - sent);
    }
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
  return { series, rate: (1000 * times.length) / (performance.now() - started), times, errors };
}

const runs = [await load(1), await load(100), await load(5000)];
console.log(
  toTable(
    {
      'series a request': (run) => figure(run.series),
      'requests a second': (run) => figure(run.rate),
      'series a second': (run) => figure(run.rate * run.series),
      'p50 ms': (run) => figure(percentile(run.times, 0.5)),
      'p99 ms': (run) => figure(percentile(run.times, 0.99)),
      errors: (run) => run.errors,
    },
    runs,
  ),
);
server.kill();
await once(server, 'exit');
process.exitCode = runs.some(({ errors }) => errors > 0) ? 1 : 0;
