import { isDiskFull, OutOfTime, type Run, Unavailable } from '@strikebook/storage';
import type { StoredEntry } from './entries.ts';
import type { LedgerStore } from './ledger-store.ts';
import type { LedgerView } from './ledger-view.ts';
import { writeNote } from './notes.ts';

/** False when another entry took the number. Once it is committed, no failure of storage hides that from the caller. */
export async function appendEntry(
  store: LedgerStore,
  view: LedgerView,
  entry: StoredEntry,
  run?: Run,
): Promise<boolean> {
  const { inbox, writeFailed } = store.adapters;
  if (!(await view.log.append(entry))) return false;
  const afterwards = (what: 'note' | 'index', write: Promise<void>): Promise<void> =>
    write.catch((error: Error) => {
      if (!(error instanceof Unavailable || isDiskFull(error))) throw error;
      if (!(error instanceof OutOfTime)) writeFailed?.(what, error);
    });
  await afterwards(
    'note',
    inbox().then((bucket) => writeNote(bucket, view.log, entry, run)),
  );
  // Readers see an entry in the tail meanwhile, and the next writer or the seal indexes it.
  await afterwards('index', view.indexThrough(entry, run));
  return true;
}
