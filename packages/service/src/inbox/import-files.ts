import type { Source } from '@strikebook/files';
import { InvalidValue, type MarketDate, newYorkDate } from '@strikebook/rules';
import { AGAIN, untilDone } from '@strikebook/storage';
import type { Import, InputFile } from '../market/imports.ts';
import type { MarketStore } from '../market/market-store.ts';
import { type Figures, readImport } from '../market/read-import.ts';
import type { ImportRequest } from './keys.ts';

export interface Arrival extends Omit<ImportRequest, 'files'> {
  /** The same for a repeated event. */
  readonly id: string;
  readonly receivedAt: Date;
  readonly sources: readonly Source[];
}

export interface Imported {
  /** Undefined when every file had come in before. */
  readonly entry: Import | undefined;
  readonly known: readonly InputFile[];
  readonly warnings: readonly string[];
}

/** All files or none: one log entry makes them visible together. */
export async function importFiles(
  store: MarketStore,
  { id, kind, sources, effective, restore, receivedAt }: Arrival,
): Promise<Imported> {
  if (effective && kind !== 'classes') throw new InvalidValue('Only a class list has an effective date.');
  const today = newYorkDate(receivedAt);
  let figures: Figures | undefined;

  return untilDone('The import', async () => {
    const data = await store.data();
    const repeated = data.imports.find(({ request }) => request === id);
    if (repeated) return { entry: repeated, known: [], warnings: [] };

    const earlier = data.imports.filter((each) => each.kind === kind);
    // Going back to earlier settings is an ordinary change, not a file sent twice.
    const comparable =
      restore || kind === 'settings' ? [] : earlier.filter((each) => !effective || each.effective === effective);
    const hashes = new Set(comparable.flatMap(({ files }) => files.map(({ sha256 }) => sha256)));
    const isKnown = ({ sha256 }: InputFile): boolean => hashes.has(sha256);
    // After a lost race the files need no second reading, unless the winner brought one of them.
    if (!figures || figures.files.some(isKnown)) {
      figures = await readImport(kind, sources, {
        reference: data.reference,
        blobs: data.blobs,
        date: effective ?? today,
        isKnown,
      });
    }
    const { files, parts, known, warnings } = figures;
    if (files.length === 0) return { entry: undefined, known, warnings };

    const from: MarketDate | null = kind === 'classes' ? (effective ?? (earlier.length > 0 ? today : null)) : null;
    const entry: Import = {
      sequence: data.imports.length + 1,
      kind,
      request: id,
      receivedAt: receivedAt.toISOString(),
      effective: from,
      files,
      parts,
    };
    return (await store.imports.append(entry)) ? { entry, known, warnings } : AGAIN;
  });
}
