import { setTimeout as sleep } from 'node:timers/promises';
import { Unavailable } from './errors.ts';

export const AGAIN = Symbol('again');

const LONGEST_PAUSE_MS = 400;

/** Repeats an attempt that lost a race or was left unfinished, pausing at random so that rivals spread out. */
export async function untilDone<T>(what: string, attempt: () => Promise<T | typeof AGAIN>, tries = 80): Promise<T> {
  for (let tried = 0; tried < tries; tried++) {
    const result = await attempt();
    if (result !== AGAIN) return result;
    await sleep(Math.random() * Math.min(LONGEST_PAUSE_MS, 10 * 2 ** tried));
  }
  throw new Unavailable(`${what} did not finish in ${tries} tries`);
}
