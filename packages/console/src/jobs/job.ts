import { automaticKey, type Input, type Output } from '@strikebook/api';
import { api } from '../api.ts';
import type { Action } from './actions.ts';
import { upload } from './upload.ts';

export interface Terms extends Pick<Input<'startBatch'>, 'reason' | 'skipUnreadable'> {
  readonly action: Action;
  readonly name: string;
  readonly venue: string;
  readonly date: string;
}

/** A job that has ended. */
export interface Job {
  readonly id: string;
  readonly terms: Terms;
  readonly upload: string;
  readonly dryRun: boolean;
  readonly result: NonNullable<Output<'batchResult'>['result']>;
  /** For its confirmation. It makes a retry after a lost answer find the same job, and record nothing more. */
  readonly key: string;
}

/** The job ended with no result, as it does for a file that cannot be read. */
export class JobRefused extends Error {}
/** The job may still be running. */
export class JobSilent extends Error {}

type Report = (progress: string) => void;

/** A function runs for 15 minutes at most. */
const WAIT_MINUTES = 16;

const newKey = (): string => automaticKey(crypto.randomUUID());

async function run(start: Pick<Job, 'terms' | 'upload' | 'dryRun' | 'key'>, report: Report): Promise<Job> {
  const { terms, upload, dryRun, key } = start;
  const doing = dryRun ? 'Dry run' : terms.action === 'reconcile' ? 'Reconciling' : 'Recording';
  report(`${doing}…`);
  const { id } = await api.startBatch({ ...terms, upload, dryRun, idempotencyKey: key });
  let last: { progress: string | null; at: number } = { progress: null, at: Date.now() };
  for (let pause = 100; Date.now() - last.at < WAIT_MINUTES * 60_000; pause = Math.min(1500, pause * 1.5)) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const { result, refused, progress } = await api.batchResult({ id });
    if (refused) throw new JobRefused(refused);
    if (result) return { id, terms, upload, dryRun, result, key: newKey() };
    if (progress !== last.progress) last = { progress, at: Date.now() };
    if (progress) report(`${doing}. ${progress}`);
  }
  throw new JobSilent(`There is no word of batch ${id} after ${WAIT_MINUTES} minutes.`);
}

/** Records nothing. A reconciliation never does, so it needs no dry run. */
export async function preview(terms: Terms, content: Blob, report: Report): Promise<Job> {
  const id = await upload(content, (percent) => report(`Uploading ${terms.name}: ${percent}%`));
  return run({ terms, upload: id, dryRun: terms.action !== 'reconcile', key: newKey() }, report);
}

/** Uses the dry run's upload, so what is recorded is what was shown. */
export const record = (job: Job, report: Report): Promise<Job> => run({ ...job, dryRun: false }, report);

export const previewAgain = (job: Job, report: Report): Promise<Job> =>
  run({ ...job, dryRun: true, key: newKey() }, report);
