import { randomUUID } from 'node:crypto';
import { jobFolder, type Receipt, readReceipt, requestKey, uploadKey } from '@strikebook/service';
import type { S3Event } from 'aws-lambda';
import { ingestHandler } from '../../../../functions/ingest/handler.ts';
import { type RolledOver, rolloverHandler } from '../../../../functions/rollover/handler.ts';
import { sealHandler } from '../../../../functions/seal/handler.ts';
import type { Jobs } from '../ports.ts';
import { type LocalRuntime, lambdaContext } from './runtime.ts';

/** What S3's notifications, and the ingest function's success destination, do on AWS. Returns the tables that an import revised. */
export async function notifyInbox(local: LocalRuntime, key: string): Promise<RolledOver[]> {
  const event = {
    Records: [{ eventTime: local.store.now().toISOString(), s3: { object: { key: encodeURIComponent(key) } } }],
  } as S3Event;
  if (key.startsWith(jobFolder('rollover'))) return rolloverHandler(local)(event, lambdaContext());
  if (key.startsWith(jobFolder('seal'))) return sealHandler(local)(event, lambdaContext()).then(() => []);
  await ingestHandler(local)(event, lambdaContext());
  return (await rolloverHandler(local)({}, lambdaContext())).filter(({ published }) => published);
}

export const localJobs = (local: LocalRuntime): Jobs => ({
  async import(request, sources) {
    const id = randomUUID();
    for (const [at, source] of sources.entries()) await local.inbox.put(uploadKey(id, at), source.open());
    await local.inbox.put(requestKey(id), JSON.stringify({ ...request, files: sources.map(({ name }) => name) }));
    const revised = await notifyInbox(local, requestKey(id));
    return { receipt: (await readReceipt(local.store, requestKey(id))) as Receipt, revised };
  },
  rollover: ({ date }) => rolloverHandler(local)({ date: date ?? local.store.today() }, lambdaContext()),
  seal: (request) => sealHandler(local)(request, lambdaContext()),
});
