import { folderOf } from '@strikebook/manifest';
import { type DailyManifest, reindex, seal, writeReports } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';
import { dateOfJob, type JobEvent } from '../schedule.ts';

export interface SealEvent extends JobEvent {
  /** First make again all that follows from the logs: the series index, and any report that the bucket lacks. */
  readonly rebuild?: boolean | undefined;
}

export function sealHandler({ store, logger }: Runtime): Handler<SealEvent, DailyManifest[]> {
  return logged(logger, async (event: SealEvent) => {
    if (event.rebuild) {
      for (const venue of (await store.market()).venues) await reindex(store.adapters.table, venue);
      await writeReports(store, true);
    }
    const sealed = await seal(store, dateOfJob(event) ?? store.today());
    logger.info('Sealed', { manifests: sealed.length, newest: sealed.slice(-3).map(folderOf) });
    return sealed;
  });
}
