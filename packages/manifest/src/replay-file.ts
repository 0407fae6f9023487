import { createReadStream } from 'node:fs';
import type { LedgerEntry } from './ledger-entry.ts';
import type { ListingsSubject } from './manifest.ts';
import { replayEntry } from './replay.ts';

const MOST_DIFFERENCES = 1000;
const NEWLINE = 10;

/** Not readline, which reads ahead by lines, and these have megabytes. */
export async function* linesOf(bytes: AsyncIterable<Buffer>): AsyncGenerator<string> {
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
  path: string,
  { venue, ledger, listings, adopted = 0 }: ListingsSubject,
  progress: (listings: number) => void,
): Promise<string[]> {
  const differences: string[] = [];
  const counted = { differences: 0, listings: 0, adopted: 0 };
  const differs = (message: string): unknown => counted.differences++ < MOST_DIFFERENCES && differences.push(message);
  let [next, part] = [ledger.first, 1];
  for await (const line of linesOf(createReadStream(path))) {
    let parts = 1;
    try {
      const entry = JSON.parse(line) as LedgerEntry;
      parts = entry.parts ?? 1;
      if (entry.sequence !== next || entry.venue !== venue)
        differs(`Entry ${entry.sequence} of ${entry.venue} stands where entry ${next} of ${venue} should.`);
      else if ((entry.part ?? 1) !== part)
        differs(`Part ${entry.part} of entry ${next} stands where part ${part} should.`);
      for (const difference of replayEntry(entry)) differs(difference);
      counted.listings += entry.listings.length;
      counted.adopted += entry.adoptions?.length ?? 0;
    } catch (error) {
      differs(`Entry ${next} cannot be decided again: ${(error as Error).message}`);
    }
    [next, part] = part < parts ? [next, part + 1] : [next + 1, 1];
    progress(counted.listings);
  }
  if (counted.differences > MOST_DIFFERENCES)
    differences.push(`There are ${counted.differences - MOST_DIFFERENCES} more differences in this file.`);
  if (next !== ledger.last + 1 || part !== 1 || counted.listings !== listings || counted.adopted !== adopted)
    differences.push("The file's entries and listings are not as many as its manifest says.");
  return differences;
}
