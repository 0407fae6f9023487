import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Logger } from '@aws-lambda-powertools/logger';
import { createClient } from '@strikebook/api';
import { textSource } from '@strikebook/files';
import { verifyFolder } from '@strikebook/manifest';
import { allAnswers, rollover, runBatch, Store } from '@strikebook/service';
import { FolderBucket, Table, UNWATCHED } from '@strikebook/storage';
import { afterAll } from 'vitest';
import { apiHandler } from '../../functions/api/handler.ts';
import { startEmbedded, TABLE_NAME } from '../../packages/cli/src/local/embedded.ts';
import { gatewayEvent } from '../../packages/cli/src/local/gateway.ts';
import { localJobs } from '../../packages/cli/src/local/jobs.ts';
import { lambdaContext } from '../../packages/cli/src/local/runtime.ts';
import { localSigner } from '../../packages/cli/src/local/signing-key.ts';
import { example, newFolder } from './command.ts';

const running = [];
afterAll(() => Promise.all(running.map((database) => database.stop())));

/** The real handlers on an in-memory dynalite, with a clock that the test sets. */
export async function newStore(now = '2024-05-02T14:00:00Z', folder = newFolder()) {
  const database = await startEmbedded();
  running.push(database);
  const bucket = (name) => new FolderBucket(join(folder, name), join(folder, 'scratch'));
  const clock = { now };
  const signer = await localSigner(folder);
  const inbox = bucket('inbox');
  const adapters = {
    table: new Table(database.client, TABLE_NAME),
    inbox: async () => inbox,
    reports: async () => bucket('reports'),
    signer: async () => signer,
    now: () => new Date(clock.now),
  };
  const local = { store: new Store(adapters), logger: new Logger({ logLevel: 'SILENT' }), inbox };
  const handler = apiHandler(local, () => 'operator');
  const call = (method, path, body, headers = {}) =>
    handler(
      gatewayEvent(
        method,
        new URL(path, 'http://localhost'),
        headers,
        typeof body === 'string' ? body : JSON.stringify(body),
        'local:tester',
      ),
      lambdaContext(),
    );
  const fetch = async (url, { method, body, headers }) => {
    const answer = await call(method, url, body, headers);
    return new Response(answer.body, { status: answer.statusCode });
  };
  return {
    ...local,
    database,
    adapters,
    folder,
    clock,
    signer,
    verify: (options) => verifyFolder(join(folder, 'reports'), { keys: [signer.publicKey], replay: true, ...options }),
    call,
    api: createClient({ url: 'http://localhost', fetch }),
    /** A file through the ledger, with its rows. */
    async batch(request, text, run = UNWATCHED) {
      const outcome = await runBatch(
        local.store,
        textSource('batch.csv', text),
        { venue: 'MEMX', date: '2024-05-02', ...request },
        'local:tester',
        run,
      );
      return { ...outcome, rows: await allAnswers(outcome) };
    },
    report: (path) => readFileSync(join(folder, 'reports', path), 'utf8'),
    add: (kind, texts, options = {}) =>
      localJobs(local).import(
        { kind, ...options },
        [texts].flat().map((text, at) => textSource(`${kind}-${at + 1}.csv`, text)),
      ),
  };
}

export async function exampleStore(now = '2024-05-02T14:00:00Z') {
  const made = await newStore(now);
  for (const kind of ['classes', 'prices', 'volume']) await made.add(kind, readFileSync(example(`${kind}.csv`)));
  await rollover(made.store, made.store.today());
  return made;
}
