import { InvalidValue } from '@strikebook/rules';
import { type ListedObject, readObject } from '@strikebook/storage';
import type { MarketStore } from '../market/market-store.ts';
import { receiptOf } from './ingest.ts';
import { writeReceipt } from './jobs.ts';
import { DROP_FOLDERS, JOBS, jobFolder, progressKey, REQUESTS, receiptKey, requestKey } from './keys.ts';

export interface Unanswered extends ListedObject {
  /** When it last showed progress, or else when it came. */
  readonly seenAt: Date;
}

/** Where a request made over HTTP lies. */
export const REQUEST_FOLDERS = [REQUESTS, ...JOBS.map(jobFolder)];

/** The imports and jobs in these folders that have no receipt, oldest first. */
export async function unanswered({ adapters }: MarketStore, folders: readonly string[]): Promise<Unanswered[]> {
  const inbox = await adapters.inbox();
  const listed = (prefix: string): Promise<ListedObject[][]> =>
    Promise.all(folders.map((folder) => inbox.list(prefix + folder)));
  const asked = await listed('');
  const written = new Map((await listed('receipts/')).flat().map(({ key, writtenAt }) => [key, writtenAt]));
  const isAnswered = ({ key, writtenAt }: ListedObject): boolean => {
    const answeredAt = written.get(receiptKey(key));
    // A dropped file may have been written over since its receipt.
    return answeredAt !== undefined && (answeredAt >= writtenAt || /^(jobs|requests)\//.test(key));
  };
  return asked
    .flat()
    .filter((object) => !object.key.endsWith('/') && receiptKey(object.key).includes(object.key) && !isAnswered(object))
    .map((object) => ({ ...object, seenAt: written.get(progressKey(object.key)) ?? object.writtenAt }))
    .sort((one, other) => Number(one.writtenAt) - Number(other.writtenAt));
}

/** Whether an import was made from this object of the inbox. */
export const cameFrom = (key: string, request: string): boolean =>
  requestKey(request) === key || request.replace(/ \S+$/, '') === key;

/** Leaves the receipt of work that will not be tried again, saying as much as is known of what it did. */
export async function giveUp(
  store: MarketStore,
  { key, writtenAt }: ListedObject,
  cause = 'it was cut off',
): Promise<void> {
  const inbox = await store.adapters.inbox();
  if (key.startsWith('jobs/')) {
    const [, batchKey] = /"idempotencyKey":("(?:[^"\\]|\\.)*")/.exec(String(await readObject(inbox, key))) ?? [];
    const advice = batchKey
      ? `It may have been recorded. Upload the file again, and repeat it with the idempotency key ${batchKey}.`
      : 'It is safe to repeat.';
    return writeReceipt(store, key, { refused: `The job did not finish: ${cause}. ${advice}` });
  }
  const entry = (await store.imports.all()).findLast(
    ({ request, receivedAt }) =>
      cameFrom(key, request) && (requestKey(request) === key || new Date(receivedAt) >= writtenAt),
  );
  const receipt = await receiptOf(async () => {
    if (!entry)
      throw new InvalidValue(`The import did not finish: ${cause}. Nothing was imported; send the files again.`);
    return {
      entry,
      known: [],
      warnings: ['The import was cut off after it took effect. The next seal rechecks the listings.'],
    };
  });
  await inbox.put(receiptKey(key), JSON.stringify(receipt));
}

/** No try of an event starts later than this after it came. */
export const EVENT_MINUTES = 60;
/** That, a last try of 15 minutes, and time for the event to arrive. */
const SILENCE_MS = (EVENT_MINUTES + 30) * 60_000;

/** A function that is killed on every try cannot leave a receipt itself. Returns the keys of those that get one here. */
export async function giveUpOnSilent(store: MarketStore): Promise<string[]> {
  const silent = (await unanswered(store, [...DROP_FOLDERS, ...REQUEST_FOLDERS])).filter(
    ({ seenAt }) => Number(store.now()) - Number(seenAt) > SILENCE_MS,
  );
  for (const object of silent) await giveUp(store, object);
  return silent.map(({ key }) => key);
}
