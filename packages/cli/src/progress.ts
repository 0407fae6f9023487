import { megabytes } from '@strikebook/files';
import { printable } from '@strikebook/rules';

const QUIET_MS = 400;
const EVERY_MS = 100;
const LOGGED_EVERY_MS = 5000;

let shownAt = performance.now() + QUIET_MS;
let onScreen = false;

/** One line on a terminal, for work that has gone on long enough to be noticed. A pipe or a log gets a line now and then. */
export function showProgress(text: string): void {
  const { isTTY } = process.stderr;
  if (performance.now() < shownAt + (isTTY ? EVERY_MS : LOGGED_EVERY_MS)) return;
  shownAt = performance.now();
  if (!isTTY) return void process.stderr.write(`${printable(text)}\n`);
  onScreen = true;
  process.stderr.write(`\r\u001b[K${printable(text).slice(-((process.stderr.columns || 80) - 1))}`);
}

export function clearProgress(): void {
  if (onScreen) process.stderr.write('\r\u001b[K');
  onScreen = false;
}

export async function* withProgress(label: string, size: number, bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let read = 0;
  for await (const chunk of bytes) {
    read += chunk.length;
    showProgress(
      `${label}: ${Math.floor((100 * read) / size)}% of ${size < 2 ** 20 ? `${Math.ceil(size / 1024)} KB` : megabytes(size)}`,
    );
    yield chunk;
  }
}

/** For work with no known size. It gives way to any more telling line. */
export async function ticking<T>(label: string, work: () => Promise<T>): Promise<T> {
  const started = performance.now();
  const timer = setInterval(() => {
    if (process.stderr.isTTY && performance.now() > shownAt + 900)
      showProgress(`${label}: ${Math.round((performance.now() - started) / 1000)} s`);
  }, 1000).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}
