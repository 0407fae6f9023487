import type { LedgerEntry } from './ledger-entry.ts';
import type { ListingsSubject } from './manifest.ts';
import { replayEntry } from './replay.ts';
import { NO_TOTALS, withEntry } from './totals.ts';

const MOST_DIFFERENCES = 1000;
const NEWLINE = 10;

/** Not readline, which reads ahead by lines, and these have megabytes. */
export async function* linesOf(bytes: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<string> {
  let held: Buffer[] = [];
  for await (let chunk of bytes) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      const line = Buffer.concat([...held, chunk.subarray(0, end)]).toString();
      [held, chunk] = [[], chunk.subarray(end + 1)];
      yield line;
    }
    if (chunk.length > 0) held.push(chunk);
  }
  if (held.length > 0) yield Buffer.concat(held).toString();
}

/** Decides a manifest's listings again, a line at a time, and checks that its entries are all there and whole. */
export async function replayFile(
  bytes: AsyncIterable<Buffer>,
  manifest: ListingsSubject,
  replayed: (entry: LedgerEntry, listingsSoFar: number) => void,
): Promise<string[]> {
  const { venue, ledger, listings, adopted = 0, invalidated = 0 } = manifest;
  const differences: string[] = [];
  let [found, totals] = [0, NO_TOTALS];
  const differs = (message: string): unknown => found++ < MOST_DIFFERENCES && differences.push(message);
  let [next, part] = [ledger.first, 1];
  for await (const line of linesOf(bytes)) {
    let parts = 1;
    try {
      const entry = JSON.parse(line) as LedgerEntry;
      parts = entry.parts ?? 1;
      if (entry.sequence !== next || entry.venue !== venue)
        differs(`Entry ${entry.sequence} of ${entry.venue} stands where entry ${next} of ${venue} should.`);
      else if ((entry.part ?? 1) !== part)
        differs(`Part ${entry.part} of entry ${next} stands where part ${part} should.`);
      for (const difference of replayEntry(entry)) differs(difference);
      totals = withEntry(totals, entry);
      replayed(entry, totals.listings);
    } catch (error) {
      differs(`Entry ${next} cannot be decided again: ${(error as Error).message}`);
    }
    [next, part] = part < parts ? [next, part + 1] : [next + 1, 1];
  }
  if (found > MOST_DIFFERENCES)
    differences.push(`There are ${found - MOST_DIFFERENCES} more differences in this file.`);
  if (next !== ledger.last + 1 || part !== 1 || totals.listings !== listings || totals.adopted !== adopted)
    differences.push("The file's entries and listings are not as many as its manifest says.");
  // A report goes by these to skip files.
  else if (
    totals.invalidated !== invalidated ||
    `${totals.listingDates}` !== `${manifest.listingDates}` ||
    `${totals.delistingDates}` !== `${manifest.delistingDates ?? totals.delistingDates}`
  )
    differences.push("The file's dates and invalidated listings are not those that its manifest gives.");
  return differences;
}
