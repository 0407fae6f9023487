import { Logger } from '@aws-lambda-powertools/logger';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { Store } from '@strikebook/service';
import { Table } from '@strikebook/storage';
import { defaultVenues, setting } from './environment.ts';

/** What a handler works with. Local mode passes its own. */
export interface Runtime {
  readonly store: Store;
  readonly logger: Logger;
  /** Reaches the person who ran a local command. On AWS, the watch raises an alarm for the same. */
  readonly warn?: (...lines: string[]) => void;
  /** Shows how far a long job is. */
  readonly progress?: ((text: string) => void) | undefined;
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make().catch((error) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

export function deployed(): Runtime {
  // Three tries of three seconds leave time to answer 503 within API Gateway's 29.
  const dynamo = new DynamoDBClient({
    requestHandler: { connectionTimeout: 1000, requestTimeout: 3000, throwOnRequestTimeout: true },
  });
  const aws = (): Promise<typeof import('@strikebook/storage/aws')> => import('@strikebook/storage/aws');
  const logger = new Logger({ serviceName: 'strikebook' });
  const adapters = {
    // The alarms for failed writes count these lines.
    writeFailed: (what: string, error: Error) =>
      logger.error('A write failed after its entry', { failedWrite: what, error }),
    table: new Table(dynamo, setting('table')),
    inbox: once(async () => (await aws()).s3Bucket(setting('inbox'))),
    reports: once(async () => (await aws()).s3Bucket(setting('reports'))),
    signer: once(async () => (await aws()).signerFor(setting('signingKey'))),
  };
  const store = new Store(adapters, { venues: defaultVenues() });
  return { store, logger };
}
