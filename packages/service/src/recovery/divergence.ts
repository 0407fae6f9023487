import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { chainOf, DECISIONS, folderOf, type LedgerEntry } from '@strikebook/manifest';
import { Unusable } from '@strikebook/storage';
import { type LedgerLog, ledgerLog, partOf, partsIn } from '../ledger/entries.ts';
import type { ReportStore } from '../reports/publication.ts';
import { linesIn, wholeLines } from './lines.ts';
import { changedFile, type SignedReport, signedHash } from './signed-reports.ts';

export const diverged = (how: string): Error =>
  new Unusable(
    [
      `The table has diverged from the buckets: ${how}. It cannot be brought forward.`,
      'Save what it alone holds with "strikebook listings --format csv". Then restore into an empty table: locally, move table/ away; on AWS, name a new one in restoredTable. List again what is missing.',
    ].join('\n'),
  );

/** The reports that the table lacks. Throws if it has signed others in their place. */
export async function lackingFrom(store: ReportStore, reports: readonly SignedReport[]): Promise<SignedReport[]> {
  const placeOf = ({ manifest }: Pick<SignedReport, 'manifest'>): string => `${chainOf(manifest)} ${manifest.sequence}`;
  const known = new Map((await store.publications.all()).map((each) => [placeOf(each), each]));
  return reports.filter((report) => {
    const own = known.get(placeOf(report));
    if (own && own.sha256 !== report.sha256)
      throw diverged(
        `it has signed ${folderOf(own.manifest)} where the bucket has another manifest, in ${report.folder}`,
      );
    return !own;
  });
}

async function holds(log: LedgerLog, signed: LedgerEntry): Promise<boolean> {
  const stored = await log.get(signed.sequence);
  if (!stored || (signed.part ?? 1) > partsIn(stored)) return false;
  const { idempotency: _, ...whole } = stored;
  return isDeepStrictEqual(signed.part ? await partOf(log, stored, signed.part) : whole, signed);
}

/** Throws if the table has given one of a report's entry numbers to something else. */
export async function compareEntries({ adapters }: ReportStore, report: SignedReport, length: number): Promise<void> {
  const { manifest, folder } = report;
  if (manifest.kind !== 'listings' || Math.min(length, manifest.ledger.last) < manifest.ledger.first) return;
  const [log, key, hash] = [ledgerLog(adapters.table, manifest.venue), `${folder}/${DECISIONS}`, createHash('sha256')];
  let other: number | undefined;
  for await (const piece of wholeLines((await (await adapters.reports()).open(key))?.bytes ?? [], 1)) {
    hash.update(piece);
    for (const line of other ? [] : linesIn(piece)) {
      const signed = parsed(line, key);
      if (signed.sequence <= length && !(await holds(log, signed))) other ??= signed.sequence;
    }
  }
  // A changed file must not be blamed on the table.
  if (hash.digest('hex') !== signedHash(report, DECISIONS)) throw changedFile(key);
  if (other) throw diverged(`its entry ${other} of the ${manifest.venue} ledger is not the one signed in ${folder}`);
}

function parsed(line: string, key: string): LedgerEntry {
  try {
    return { ...JSON.parse(line) };
  } catch {
    throw changedFile(key);
  }
}
