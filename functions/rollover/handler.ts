import type { Output } from '@strikebook/api';
import {
  compareChainEnds,
  compareImports,
  publishTierTables,
  recheckAll,
  reviseTierTables,
  rollover,
  shownRevision,
} from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { dateOfJob, type JobHandler, type JobRequest, jobHandler } from '../job.ts';

export type RolledOver = NonNullable<Output<'rolloverResult'>['result']>[number];

/** Called on schedule or by hand with a date, and with none after each import, to revise what is published. */
export function rolloverHandler(runtime: Runtime): JobHandler<JobRequest, RolledOver[]> {
  const { store, logger } = runtime;
  return jobHandler(runtime, async (request: JobRequest, run) => {
    const date = dateOfJob(request);
    await compareChainEnds(store);
    await compareImports(store);
    const results = date ? await rollover(store, date) : await reviseTierTables(store);
    for (const { quarter, edition, revision, gaps } of results.filter(({ published }) => published)) {
      logger.info('Published a tier table', { quarter, edition, revision, gaps });
    }
    await publishTierTables(store, run);
    // The import's own recheck may have been cut off.
    if (date) await recheckAll(store, run);
    return results.map((result) => ({ ...shownRevision(result), published: result.published }));
  });
}
