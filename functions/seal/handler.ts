import type { Output } from '@strikebook/api';
import { folderOf } from '@strikebook/manifest';
import { reindex, seal, writeReports } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { dateOfJob, type JobHandler, type JobRequest, jobHandler } from '../job.ts';

export interface SealRequest extends JobRequest {
  /** First make again all that follows from the logs: the series index, and any report that the bucket lacks. */
  readonly rebuild?: boolean | undefined;
}

export type Sealed = NonNullable<Output<'sealResult'>['result']>[number];

export function sealHandler(runtime: Runtime): JobHandler<SealRequest, Sealed> {
  const { store, logger } = runtime;
  return jobHandler(runtime, async (request: SealRequest): Promise<Sealed[]> => {
    if (request.rebuild) {
      for (const venue of (await store.market()).venues) await reindex(store.adapters.table, venue);
      await writeReports(store, true);
    }
    const sealed = await seal(store, dateOfJob(request) ?? store.today());
    logger.info('Sealed', { manifests: sealed.length, newest: sealed.slice(-3).map(folderOf) });
    return sealed.map(({ venue, date, supplement, listings }) => ({ venue, date, supplement, listings }));
  });
}
