import { setFlagsFromString } from 'node:v8';

let running = 0;

function setGrowth(young: number, oldPercent: number): void {
  setFlagsFromString(`--semi-space-growth-factor=${young}`);
  setFlagsFromString(`--heap-growing-percent=${oldPercent}`);
}

/**
 * Runs long streaming work in steady memory. Left alone, V8 answers millions of short-lived rows by doubling its young
 * generation up to 128 MB, and lets the old one reach four times what is in use, which here buys little speed.
 * A V8 that ignores the flags only uses more memory.
 */
export async function inSteadyMemory<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) setGrowth(1, 20);
  try {
    return await work();
  } finally {
    if (--running === 0) setGrowth(2, 0);
  }
}
