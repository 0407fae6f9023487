import { OutOfTime, pack, type Run, unpack } from '@strikebook/storage';
import type { PartBlob } from '../ledger/entries.ts';
import type { Publication, ReportStore } from '../reports/publication.ts';
import type { LargeFile } from '../reports/report-file.ts';
import type { SignedReport } from './signed-reports.ts';

/** How far the restore of one large report has come. */
interface Progress {
  /** Pieces in the table, by file. A file has its hash once it is whole and checked. */
  readonly copied: Readonly<Record<string, Omit<LargeFile, 'sha256'> & Partial<LargeFile>>>;
  /** Pieces of decisions.jsonl that are taken in, and the parts so far of an entry that goes on beyond them. */
  readonly pieces: number;
  readonly parts: readonly PartBlob[];
  readonly summaries: Publication['summaries'];
}

export interface Checkpoint {
  readonly from: Progress;
  readonly isResumed: boolean;
  /** After each piece. Saves now and then, and ends the run if time is up. */
  passed(further: () => Promise<Partial<Progress>>): Promise<void>;
  save(further: Partial<Progress>): Promise<void>;
  /** Goes into the next save. */
  keep(further: Partial<Progress>): void;
}

const CHECKPOINTS = 'report#restoring';
const PIECES_BETWEEN_SAVES = 50;

export async function checkpointFor(
  { adapters, publications }: ReportStore,
  report: SignedReport,
  run: Run,
): Promise<Checkpoint> {
  const item = await adapters.table.get(CHECKPOINTS, report.sha256);
  let from: Progress = item
    ? await publications.blobs.get(unpack(item.body))
    : { copied: {}, pieces: 0, parts: [], summaries: {} };
  let unsaved = 0;
  const checkpoint: Checkpoint = {
    get from() {
      return from;
    },
    isResumed: Boolean(item),
    keep(further) {
      from = { ...from, ...further };
    },
    async save(further) {
      checkpoint.keep(further);
      await adapters.table.putAll([
        { pk: CHECKPOINTS, sk: report.sha256, body: pack(await publications.blobs.put(from)) },
      ]);
    },
    async passed(further) {
      const timeIsUp = run.timeIsUp();
      if (++unsaved < PIECES_BETWEEN_SAVES && !timeIsUp) return;
      await checkpoint.save(await further());
      if (timeIsUp) throw new OutOfTime(`${report.folder} is not yet restored`);
      unsaved = 0;
    },
  };
  return checkpoint;
}
