import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { Unavailable } from '@strikebook/storage';
import { ClassicLevel } from 'classic-level';
import { type Address, localClient, startEmbedded, tableStatus } from './embedded.ts';

export interface Database {
  readonly client: DynamoDBClient;
  /** True when another process holds the folder, and this one works through it. */
  readonly joined: boolean;
  close(): Promise<void>;
}

const WAIT_MS = 300_000;

/**
 * Only one process can open a folder's database. A server shares it, and other commands join. A short command
 * shares nothing, since it may end at any moment, so others wait for it.
 */
export async function openDatabase(folder: string, share: boolean, onWait: () => void): Promise<Database> {
  const addressFile = join(folder, 'server.json');
  const deadline = Date.now() + WAIT_MS;
  for (let tries = 0; Date.now() < deadline; tries++) {
    const lock = await takeLock(join(folder, 'lock'));
    if (lock) {
      await rm(addressFile, { force: true });
      const { address, client, stop } = await startEmbedded(join(folder, 'table'));
      if (share) await writeFile(addressFile, JSON.stringify(address), { mode: 0o600 });
      const close = async (): Promise<void> => {
        await rm(addressFile, { force: true });
        client.destroy();
        await stop();
        await lock.close();
      };
      return { client, joined: false, close };
    }
    const client = await joinServer(addressFile);
    if (client) return { client, joined: true, close: async () => client.destroy() };
    if (tries === 20) onWait();
    await sleep(50 + Math.random() * 50);
  }
  throw new Unavailable(`Another command has held ${folder} for ${WAIT_MS / 60_000} minutes`);
}

/** An empty LevelDB is a portable lock that the system releases even after kill -9. */
async function takeLock(path: string): Promise<ClassicLevel | undefined> {
  const lock = new ClassicLevel(path);
  try {
    await lock.open();
    return lock;
  } catch (error) {
    const { cause } = error as { cause?: NodeJS.ErrnoException };
    if (cause?.code === 'LEVEL_LOCKED') return undefined;
    throw cause ?? error;
  }
}

/** Undefined while no server has published its address, or when the address is a dead one's. */
async function joinServer(addressFile: string): Promise<DynamoDBClient | undefined> {
  try {
    const client = localClient(JSON.parse(await readFile(addressFile, 'utf8')) as Address);
    return (await tableStatus(client)) ? client : undefined;
  } catch {
    return undefined;
  }
}
