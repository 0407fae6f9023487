import { randomUUID } from 'node:crypto';
import { JOBS, jobFolder, type Receipt, readReceipt, requestKey, uploadKey } from '@strikebook/service';
import type { S3Event } from 'aws-lambda';
import { batchHandler } from '../../../../functions/batch/handler.ts';
import { ingestHandler } from '../../../../functions/ingest/handler.ts';
import type { JobHandler, JobRequest } from '../../../../functions/job.ts';
import { type RolledOver, rolloverHandler } from '../../../../functions/rollover/handler.ts';
import { sealHandler } from '../../../../functions/seal/handler.ts';
import type { Jobs } from '../ports.ts';
import { type LocalRuntime, lambdaContext } from './runtime.ts';

const HANDLERS = { rollover: rolloverHandler, seal: sealHandler, batch: batchHandler };

const rolledOver = async (local: LocalRuntime, request: JobRequest): Promise<RolledOver[]> =>
  (await rolloverHandler(local)(request, lambdaContext())) ?? [];

/** What S3's notifications, and the ingest function's success destination, do on AWS. Returns the tables that an import revised. */
export async function notifyInbox(local: LocalRuntime, key: string): Promise<RolledOver[]> {
  const event = {
    Records: [{ eventTime: local.store.now().toISOString(), s3: { object: { key: encodeURIComponent(key) } } }],
  } as S3Event;
  const job = JOBS.find((name) => key.startsWith(jobFolder(name)));
  if (job) return (HANDLERS[job](local) as JobHandler<object, unknown>)(event, lambdaContext()).then(() => []);
  await ingestHandler(local)(event, lambdaContext());
  return (await rolledOver(local, {})).filter(({ published }) => published);
}

export const localJobs = (local: LocalRuntime): Jobs => ({
  async import(request, sources) {
    const id = randomUUID();
    for (const [at, source] of sources.entries()) await local.inbox.put(uploadKey(id, at), source.open());
    await local.inbox.put(requestKey(id), JSON.stringify({ ...request, files: sources.map(({ name }) => name) }));
    const revised = await notifyInbox(local, requestKey(id));
    return { receipt: (await readReceipt(local.store, requestKey(id))) as Receipt, revised };
  },
  rollover: ({ date }) => rolledOver(local, { date: date ?? local.store.today() }),
  seal: async (request) => (await sealHandler(local)(request, lambdaContext())) ?? [],
});
