import { randomUUID } from 'node:crypto';
import type { Source } from '@strikebook/files';
import { type ImportRequest, type Receipt, type RolloverResult, requestKey, uploadKey } from '@strikebook/service';
import type { S3Event } from 'aws-lambda';
import { ingestHandler } from '../../../../functions/ingest/handler.ts';
import { rolloverHandler } from '../../../../functions/rollover/handler.ts';
import { type LocalRuntime, lambdaContext } from './runtime.ts';

export interface ImportOutcome {
  readonly receipt: Receipt;
  readonly revised: readonly RolloverResult[];
}

/** What S3's notification and the ingest function's success destination do on AWS. */
export async function notifyInbox(local: LocalRuntime, key: string): Promise<ImportOutcome> {
  const event = {
    Records: [{ eventTime: local.store.now().toISOString(), s3: { object: { key: encodeURIComponent(key) } } }],
  };
  const [receipt] = await ingestHandler(local)(event as S3Event, lambdaContext());
  const tables = await rolloverHandler(local)({}, lambdaContext());
  return { receipt: receipt as Receipt, revised: tables.filter(({ published }) => published) };
}

export async function importLocally(
  local: LocalRuntime,
  request: Omit<ImportRequest, 'files'>,
  sources: readonly Source[],
): Promise<ImportOutcome> {
  const id = randomUUID();
  for (const [at, source] of sources.entries()) {
    await local.inbox.put(uploadKey(id, at), source.open());
  }
  await local.inbox.put(requestKey(id), JSON.stringify({ ...request, files: sources.map(({ name }) => name) }));
  return notifyInbox(local, requestKey(id));
}
