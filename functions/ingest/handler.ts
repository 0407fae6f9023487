import { ingest } from '@strikebook/service';
import { UNWATCHED } from '@strikebook/storage';
import type { S3Event } from 'aws-lambda';
import type { Runtime } from '../deployed.ts';
import { objectsIn } from '../inbox-events.ts';
import { type Handler, logged } from '../logged.ts';

export function ingestHandler({ store, logger, progress = UNWATCHED.progress }: Runtime): Handler<S3Event, void> {
  return logged(logger, async (event: S3Event) => {
    for (const { key, receivedAt } of objectsIn(event)) {
      const { status, problems, warnings } = await ingest(store, key, receivedAt, { ...UNWATCHED, progress });
      // The alarm for refused files counts these lines.
      logger.info('Ingested', { key, status, problems, warnings: warnings.slice(0, 20) });
    }
  });
}
