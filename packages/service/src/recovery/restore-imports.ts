import { InvalidValue, type MarketDate, newYorkDate } from '@strikebook/rules';
import { type Bucket, CONCURRENCY, type ListedObject, type Run, readJson } from '@strikebook/storage';
import pMap from 'p-map';
import { dropped, type Receipt, requested } from '../inbox/ingest.ts';
import { INGESTED_FOLDERS, REQUESTS, receiptKey } from '../inbox/keys.ts';
import { cameFrom } from '../inbox/unanswered.ts';
import { catchUpWithJournal, putBack } from '../market/import-journal.ts';
import type { Import, InputFile } from '../market/imports.ts';
import type { MarketStore } from '../market/market-store.ts';
import { readImport } from '../market/read-import.ts';

/**
 * Brings back the imports, from the journal and then from the files. Returns how many were read from their files, and
 * the files that were imported and are gone.
 */
export async function restoreImports(store: MarketStore, run: Run): Promise<{ reread: number; gone: InputFile[] }> {
  await catchUpWithJournal(store, run);
  const inbox = await store.adapters.inbox();
  const found = { reread: 0, gone: [] as InputFile[] };
  for (const { object, receipt } of await withoutImport(inbox, await store.imports.all())) {
    const entry = await readAgain(store, inbox, object, receipt);
    if (entry) await putBack(store, entry, run);
    else found.gone.push(...receipt.files);
    if (entry) found.reread++;
  }
  return found;
}

/** What a receipt calls imported and the log lacks, in the order of arrival: all, if no journal was kept. */
async function withoutImport(
  inbox: Bucket,
  imports: readonly Import[],
): Promise<{ object: ListedObject; receipt: Receipt }[]> {
  const objects = (await pMap(INGESTED_FOLDERS, (folder) => inbox.list(folder))).flat();
  const lacking = async (object: ListedObject): Promise<{ object: ListedObject; receipt: Receipt }[]> => {
    const own = imports.filter(({ request }) => cameFrom(object.key, request));
    if (own.length > 0 && object.key.startsWith(REQUESTS)) return [];
    const receipt = await readJson<Receipt>(inbox, receiptKey(object.key));
    const isLacking =
      receipt?.status === 'imported' && !own.some(({ files }) => files[0]?.sha256 === receipt.files[0]?.sha256);
    return isLacking ? [{ object, receipt }] : [];
  };
  return (await pMap(objects, lacking, { concurrency: CONCURRENCY }))
    .flat()
    .sort((one, other) => Number(one.object.writtenAt) - Number(other.object.writtenAt));
}

/** Undefined unless the files are still those that the receipt names. */
async function readAgain(
  store: MarketStore,
  inbox: Bucket,
  { key, writtenAt }: ListedObject,
  receipt: Receipt,
): Promise<Import | undefined> {
  const { reference, blobs, imports } = await store.data();
  const effective = receipt.effective as MarketDate | null;
  const isKnown = (file: InputFile): boolean => !receipt.files.some(({ sha256 }) => sha256 === file.sha256);
  try {
    const { id, kind, sources } = key.startsWith(REQUESTS)
      ? await requested(inbox, key)
      : dropped(inbox, key, writtenAt);
    const { files, parts } = await readImport(kind, sources, {
      reference,
      blobs,
      date: effective ?? newYorkDate(writtenAt),
      isKnown,
    });
    if (files.length !== receipt.files.length) return undefined;
    return {
      sequence: imports.length + 1,
      kind,
      request: id,
      receivedAt: writtenAt.toISOString(),
      effective,
      files,
      parts,
    };
  } catch (error) {
    if (error instanceof InvalidValue) return undefined;
    throw error;
  }
}
