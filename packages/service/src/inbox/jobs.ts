import { InvalidValue } from '@strikebook/rules';
import { type Run, readObject, Unusable } from '@strikebook/storage';
import { Conflict } from '../ledger/idempotency.ts';
import type { MarketStore } from '../market/market-store.ts';
import { progressKey, receiptKey } from './keys.ts';

export interface JobReceipt<Result> {
  readonly format: 1;
  readonly result?: Result;
  readonly refused?: string;
}

/** Undefined while the work is still under way. */
export async function readReceipt<Receipt>(store: MarketStore, key: string): Promise<Receipt | undefined> {
  const bytes = await readObject(await store.adapters.inbox(), receiptKey(key));
  return bytes && JSON.parse(bytes.toString());
}

export async function writeReceipt<Result>(
  store: MarketStore,
  key: string,
  receipt: Omit<JobReceipt<Result>, 'format'>,
): Promise<void> {
  await (await store.adapters.inbox()).put(receiptKey(key), JSON.stringify({ format: 1, ...receipt }));
}

export async function readProgress(store: MarketStore, key: string): Promise<string | null> {
  return (await readObject(await store.adapters.inbox(), progressKey(key)))?.toString() ?? null;
}

const PROGRESS_EVERY_MS = 2000;

/** A run whose progress also goes to the inbox, for whoever waits for the receipt. */
export function reporting(store: MarketStore, key: string, run: Run): Run {
  let next = performance.now() + PROGRESS_EVERY_MS;
  return {
    timeIsUp: () => run.timeIsUp(),
    progress(text) {
      run.progress(text);
      if (performance.now() < next) return;
      next = performance.now() + PROGRESS_EVERY_MS;
      // A note that is lost harms nothing.
      store.adapters
        .inbox()
        .then((inbox) => inbox.put(progressKey(key), text))
        .catch(() => undefined);
    },
  };
}

/** The same request would meet the same answer, so there is no use in trying it again. */
export const isRefusal = (error: unknown): error is Error =>
  [InvalidValue, Conflict, Unusable].some((kind) => error instanceof kind);
