import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { Logger } from '@aws-lambda-powertools/logger';
import { InvalidValue } from '@strikebook/rules';
import { Store } from '@strikebook/service';
import { FolderBucket, type StoredObject, Table } from '@strikebook/storage';
import type { Context } from 'aws-lambda';
import type { Runtime } from '../../../../functions/deployed.ts';
import { warn } from '../output.ts';
import { showProgress, ticking, withProgress } from '../progress.ts';
import { openDatabase } from './database.ts';
import { TABLE_NAME } from './embedded.ts';
import { localPublicKeys, localSigner } from './signing-key.ts';

export interface LocalRuntime extends Runtime {
  readonly inbox: FolderBucket;
  /** Whether another process holds the folder. */
  readonly joined: boolean;
  close(): Promise<void>;
}

export interface LocalOptions {
  /** Without it, a folder that holds no store is an error, so that a mistyped path does not look like an empty market. */
  readonly create?: boolean;
  /** Let other commands work through this process, and log failures. */
  readonly serving?: boolean;
  readonly now?: () => Date;
}

/** Shows how far the ingest handler has read. */
class WatchedInbox extends FolderBucket {
  override async open(key: string): Promise<StoredObject | undefined> {
    const found = await super.open(key);
    const [, file] = /^uploads\/.*\/(\d+)$/.exec(key) ?? [];
    return found && file
      ? { ...found, bytes: withProgress(`Importing file ${Number(file) + 1}`, found.size, found.bytes) }
      : found;
  }
}

/** What the handlers get from AWS, on a folder. */
export async function openLocal(
  folder: string,
  { create, serving = false, now }: LocalOptions = {},
): Promise<LocalRuntime> {
  if (!create && !existsSync(join(folder, 'table')))
    throw new InvalidValue(
      existsSync(join(folder, 'reports'))
        ? `${folder} has lost its table; "strikebook restore" makes it again.`
        : `${folder} holds no store; "strikebook import" starts one.`,
    );
  await mkdir(folder, { recursive: true });
  if (create) await localSigner(folder);
  const database = await openDatabase(folder, serving, () =>
    warn(`Waiting for another command to finish with ${folder}.`),
  );
  const bucket = (name: string): FolderBucket => new FolderBucket(join(folder, name), join(folder, 'scratch'));
  const inbox = serving ? bucket('inbox') : new WatchedInbox(join(folder, 'inbox'), join(folder, 'scratch'));
  const store = new Store({
    table: new Table(database.client, TABLE_NAME),
    inbox: async () => inbox,
    reports: async () => bucket('reports'),
    // Read each time, so that a running server follows a rotation.
    signer: () => localSigner(folder),
    publicKeys: () => localPublicKeys(folder),
    writeFailed: (what, { message }) =>
      warn(`WARNING: the entry is recorded, but its ${what} could not be written: ${message}`),
    now,
  });
  const logger = new Logger({ serviceName: 'strikebook', logLevel: serving ? 'ERROR' : 'SILENT' });
  return {
    store,
    logger,
    inbox,
    warn,
    joined: database.joined,
    close: database.close,
    progress: serving ? undefined : showProgress,
  };
}

export async function withLocal<T>(
  folder: string,
  options: LocalOptions,
  use: (local: LocalRuntime) => Promise<T>,
): Promise<T> {
  const local = await openLocal(folder, options);
  try {
    return await (options.serving ? use(local) : ticking('Working', () => use(local)));
  } finally {
    await local.close();
  }
}

export function localCaller(): string {
  try {
    return `local:${userInfo().username}`;
  } catch {
    // A container may run as a user id that has no name.
    return `local:${process.getuid?.()}`;
  }
}

export const lambdaContext = (): Context => ({ functionName: 'local', awsRequestId: randomUUID() }) as Context;
