import { ingest, type Receipt } from '@strikebook/service';
import type { S3Event } from 'aws-lambda';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';

/** S3 encodes keys as a form does, with a plus for a space. */
const decodedKey = (key: string): string => decodeURIComponent(key.replaceAll('+', ' '));

export function ingestHandler({ store, logger }: Runtime): Handler<S3Event, Receipt[]> {
  return logged(logger, async ({ Records = [] }: S3Event) => {
    const receipts: Receipt[] = [];
    for (const { s3, eventTime } of Records) {
      const key = decodedKey(s3.object.key);
      // The S3 console makes an empty object for a new folder.
      if (key.endsWith('/')) continue;
      const receipt = await ingest(store, key, new Date(eventTime));
      const { status, problems, warnings } = receipt;
      logger.info('Ingested', { key, status, problems, warnings });
      receipts.push(receipt);
    }
    return receipts;
  });
}
