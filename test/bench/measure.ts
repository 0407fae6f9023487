import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../dist/strikebook.js', import.meta.url));

export const percentile = (values, share) =>
  values.toSorted((one, other) => one - other)[Math.min(values.length - 1, Math.floor(values.length * share))];
export const median = (values) => percentile(values, 0.5);
export const figure = (value, digits = 0) => value.toLocaleString('en-US', { maximumFractionDigits: digits });

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Median milliseconds of each, run in turns so that a busy moment falls on all alike. */
export async function sideBySide(rounds, ...works) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, work] of works.entries()) times[at].push(await timed(() => work(round)));
  return times.map(median);
}

export function node(args, env) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs the command. Status 1 is a verdict, and no failure. */
export function measuredCommand(args, output = 'pipe') {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, BIN, ...args], {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return {
    status,
    stdout,
    stderr,
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

/** A line of the report. `met` is undefined for a figure that has no target. */
export const result = (work, measured, target = '', met = undefined) => ({ work, measured, target, met });
