import { setFlagsFromString } from 'node:v8';

/**
 * Runs a long streaming read in steady memory. Left alone, V8 answers millions of short-lived rows by doubling its
 * young generation up to 128 MB, which here buys little speed. A V8 that ignores the flag only uses more memory.
 */
export async function inSteadyMemory<T>(read: () => Promise<T>): Promise<T> {
  setFlagsFromString('--semi-space-growth-factor=1');
  try {
    return await read();
  } finally {
    setFlagsFromString('--semi-space-growth-factor=2');
  }
}
