import { randomBytes } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { CreateTableCommand, DescribeTableCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import { limitLevel } from './level-limits.ts';
import { LOOPBACK, listen, stop } from './loopback.ts';

export const TABLE_NAME = 'strikebook';

export interface Address {
  readonly port: number;
  /** Sent as the access key. Without it, any web page or other user on this machine could write to the store. */
  readonly key: string;
}

/** Everything is explicit, so the SDK looks for no profile and no metadata service. */
export function localClient({ port, key }: Address): DynamoDBClient {
  return new DynamoDBClient({
    endpoint: `http://${LOOPBACK}:${port}`,
    region: 'us-east-1',
    credentials: { accessKeyId: key, secretAccessKey: 'local' },
    defaultsMode: 'legacy',
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
    requestHandler: { requestTimeout: 60_000, throwOnRequestTimeout: true },
  });
}

export async function tableStatus(client: DynamoDBClient): Promise<string | undefined> {
  try {
    return (await client.send(new DescribeTableCommand({ TableName: TABLE_NAME }))).Table?.TableStatus;
  } catch (error) {
    if ((error as Error).name === 'ResourceNotFoundException') return undefined;
    throw error;
  }
}

/** Starts dynalite with the table in it: on a folder, or in memory when there is none. */
export async function startEmbedded(
  path?: string,
): Promise<{ address: Address; client: DynamoDBClient; stop(): Promise<void> }> {
  limitLevel();
  const server = dynalite({ path, createTableMs: 0 });
  const key = randomBytes(16).toString('hex');
  const [handle] = server.listeners('request') as [RequestListener];
  server.removeAllListeners('request').on('request', (request, response) => {
    if (request.headers.authorization?.includes(`Credential=${key}/`)) handle(request, response);
    else response.writeHead(403).end();
  });
  // Closing an idle connection would race with its reuse by a client that was busy computing.
  server.keepAliveTimeout = 0;
  const address = { port: await listen(server), key };
  const client = localClient(address);
  if (!(await tableStatus(client))) {
    await client.send(
      new CreateTableCommand({
        TableName: TABLE_NAME,
        BillingMode: 'PAY_PER_REQUEST',
        AttributeDefinitions: ['pk', 'sk'].map((name) => ({ AttributeName: name, AttributeType: 'S' })),
        KeySchema: [
          { AttributeName: 'pk', KeyType: 'HASH' },
          { AttributeName: 'sk', KeyType: 'RANGE' },
        ],
      }),
    );
    while ((await tableStatus(client)) !== 'ACTIVE') await sleep(2);
  }
  return { address, client, stop: () => stop(server) };
}
