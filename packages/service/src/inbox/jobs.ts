import { InvalidValue } from '@strikebook/rules';
import { readObject } from '@strikebook/storage';
import type { MarketStore } from '../market/market-store.ts';
import { receiptKey } from './keys.ts';

export type JobReceipt<Result> = { readonly format: 1 } & ({ readonly result: Result } | { readonly refused: string });

/** Undefined while the work is still under way. */
export async function readReceipt<Receipt>(store: MarketStore, key: string): Promise<Receipt | undefined> {
  const bytes = await readObject(await store.adapters.inbox(), receiptKey(key));
  return bytes && JSON.parse(bytes.toString());
}

/** Runs a job that was asked for through the inbox, and leaves its result there. Only a failure of storage throws. */
export async function runRequested<Request, Result>(
  store: MarketStore,
  key: string,
  run: (request: Request) => Promise<Result>,
): Promise<void> {
  const inbox = await store.adapters.inbox();
  let receipt: JobReceipt<Result>;
  try {
    receipt = { format: 1, result: await run(JSON.parse(String(await readObject(inbox, key)))) };
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error;
    receipt = { format: 1, refused: error.message };
  }
  await inbox.put(receiptKey(key), JSON.stringify(receipt));
}
