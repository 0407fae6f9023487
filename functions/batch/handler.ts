import { type BatchJob, type BatchResult, runBatchJob } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { type JobHandler, jobHandler } from '../job.ts';

export function batchHandler(runtime: Runtime): JobHandler<BatchJob, BatchResult> {
  return jobHandler(runtime, async (job: BatchJob, run) => {
    const result = await runBatchJob(runtime.store, job, run);
    const { action, venue, accepted, sequence, outcomes } = result;
    runtime.logger.info('Ran a batch', { action, venue, accepted, sequence, outcomes, caller: job.caller });
    return result;
  });
}
