import { Journal, OutOfTime, type Run, UNWATCHED, Unusable } from '@strikebook/storage';
import pMap from 'p-map';
import type { Import } from './imports.ts';
import type { MarketStore } from './market-store.ts';

/** The imports' copy in the inbox. It holds the figures and not the files, since a dropped file may be overwritten. */
export const importJournal = async ({ imports, adapters }: MarketStore): Promise<Journal<Import>> =>
  new Journal(imports, await adapters.inbox(), 'journal/imports/', async (entry, change) => ({
    ...entry,
    parts: await pMap(entry.parts, async (part) => ({ ...part, blob: part.blob && (await change(part.blob)) }), {
      concurrency: 4,
    }),
  }));

/** Appends an import that the table had lost. */
export async function putBack({ imports }: MarketStore, entry: Import, run: Run): Promise<void> {
  if (!(await imports.append(entry)) && (await imports.get(entry.sequence))?.request !== entry.request)
    throw new Unusable(`Another import took number ${entry.sequence} while the lost one was being restored.`);
  run.progress(`Restoring import ${entry.sequence}`);
  if (run.timeIsUp()) throw new OutOfTime(`The imports are restored through number ${entry.sequence} so far`);
}

/** Brings a table from a backup up to the journal. Returns how many imports it lacked. */
export async function catchUpWithJournal(store: MarketStore, run: Run = UNWATCHED): Promise<number> {
  const journal = await importJournal(store);
  if (!(await journal.isAhead())) return 0;
  const lacking = (await journal.entries()).slice(await store.imports.length());
  for (const entry of lacking) await putBack(store, await journal.withStoredBlobs(entry), run);
  return lacking.length;
}
