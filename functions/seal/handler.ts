import { randomUUID } from 'node:crypto';
import type { Output } from '@strikebook/api';
import { folderOf } from '@strikebook/manifest';
import {
  type DailyManifest,
  jobKey,
  PartlySealed,
  reindex,
  seal,
  writeReceipt,
  writeReports,
} from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { dateOfJob, type JobHandler, type JobRequest, jobHandler } from '../job.ts';

export type Sealed = NonNullable<Output<'sealResult'>['result']>[number];

export interface SealRequest extends JobRequest {
  /** First make again all that follows from the logs: the series index, and any report that the bucket lacks. */
  readonly rebuild?: boolean | undefined;
  /** How many runs came before this one, and what they sealed. */
  readonly earlier?: { readonly runs: number; readonly sealed: readonly Sealed[] };
}

/** Lambda takes a chain of about 16 invocations through S3 for a loop, and ends it without an error. */
const MOST_RUNS = 12;

export const shownSeal = ({ venue, date, supplement, listings, adopted = 0 }: DailyManifest): Sealed => ({
  venue,
  date,
  supplement,
  listings,
  adopted,
});

export function sealHandler(runtime: Runtime): JobHandler<SealRequest, Sealed[]> {
  const { store, logger } = runtime;
  return jobHandler(runtime, async (request: SealRequest, run) => {
    const date = dateOfJob(request) ?? store.today();
    const { runs = 0, sealed: before = [] } = request.earlier ?? {};
    if (request.rebuild) {
      for (const venue of (await store.market()).venues) await reindex(store.adapters.table, venue);
      await writeReports(store, { all: true });
    }
    try {
      const sealed = await seal(store, date, run);
      logger.info('Sealed', { manifests: sealed.length, newest: sealed.slice(-3).map(folderOf) });
      return [...before, ...sealed.map(shownSeal)];
    } catch (error) {
      if (!(error instanceof PartlySealed)) throw error;
      const sealed = [...before, ...error.sealed.map(shownSeal)];
      if (error.outOfTime && runs + 1 < MOST_RUNS) {
        const next: SealRequest = { date, continues: run.key, earlier: { runs: runs + 1, sealed } };
        await (await store.adapters.inbox()).put(jobKey('seal', randomUUID()), JSON.stringify(next));
        logger.info('Sealing goes on in another run', { runs: runs + 1 });
        return null;
      }
      // The caller hears now, and the failure still raises its alarm and is tried again.
      if (run.key) await writeReceipt(store, run.key, { result: sealed, refused: error.message });
      throw error;
    }
  });
}
