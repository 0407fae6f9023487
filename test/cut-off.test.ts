import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createClient } from '@strikebook/api';
import { textSource } from '@strikebook/files';
import { giveUpOnSilent, importFiles, readReceipt } from '@strikebook/service';
import { describe, expect, test } from 'vitest';
import { serve } from './support/aws-loopback.ts';
import {
  BIN,
  example,
  exampleFolder,
  fileWith,
  rowsOf,
  serving,
  start,
  strikebook,
  succeed,
} from './support/command.ts';
import { batchOf, csvOf, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const CLOSE = 'date,symbol,close\n2024-03-28,ALFA,600\n';
const soon = (poll) => expect.poll(poll, { timeout: 60_000 });

describe('a job that is killed', () => {
  test('is run again when the server is back, and gets its receipt', async () => {
    const data = await exampleFolder();
    const first = await serving(['serve', '--data', data]);
    const { id, urls } = await createClient(first).createUpload({ files: 1 });
    const rows = strikesFrom(0, 200_000).map(
      (at) => `2024-03-28,S${at.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])},1`,
    );
    await fetch(new URL(urls[0], first.url), { method: 'PUT', body: `${CLOSE}${rows.join('\n')}\n` });
    await createClient(first).startImport({ id, kind: 'prices', files: ['closes.csv'] });
    await first.stop('SIGKILL');
    expect(() => readFileSync(join(data, `inbox/receipts/requests/${id}.json.json`))).toThrow(/ENOENT/);

    const second = await serving(['serve', '--data', data]);
    const api = createClient(second);
    await soon(async () => (await api.importReceipt({ id })).receipt?.status).toBe('imported');
    expect((await api.classFacts({ symbol: 'ALFA', date: '2024-05-02' })).sharePrice).toBe('600');
    await second.stop();
  });

  test('is refused, and not run, if it is old, was tried twice, or was a command that its user stopped', async () => {
    const data = await exampleFolder();
    const put = (key, text) => {
      mkdirSync(dirname(join(data, 'inbox', key)), { recursive: true });
      writeFileSync(join(data, 'inbox', key), text);
    };
    const [old, twice, stopped] = ['local:a', 'local:a', undefined].map((caller) => {
      const id = randomUUID();
      put(`uploads/${id}/0`, CLOSE);
      put(`requests/${id}.json`, JSON.stringify({ kind: 'prices', files: ['closes.csv'], caller }));
      return id;
    });
    utimesSync(join(data, `inbox/requests/${old}.json`), 1e9, 1e9);
    put(`receipts/requests/${twice}.json.resumed.json`, '');
    const server = await serving(['serve', '--data', data]);
    const api = createClient(server);
    for (const id of [old, twice, stopped])
      await soon(async () => (await api.importReceipt({ id })).receipt?.problems[0].cause).toMatch(
        /Nothing was imported/,
      );
    expect((await api.classFacts({ symbol: 'ALFA', date: '2024-05-02' })).sharePrice).not.toBe('600');
    await server.stop();
  });

  test('gets a true receipt from the watch, once no try can be left', async () => {
    const made = await exampleStore();
    const keys = ['requests/lost.json', 'requests/taken.json', 'prices/dropped.csv', 'jobs/batch/b.json'];
    for (const key of keys) await made.inbox.put(key, '{"idempotencyKey":"mine"}');
    await importFiles(made.store, {
      id: 'taken',
      kind: 'prices',
      sources: [textSource('a.csv', CLOSE)],
      receivedAt: new Date(),
    });
    made.clock.now = Date.now() + 80 * 60_000;
    expect(await giveUpOnSilent(made.store)).toEqual([]);
    made.clock.now = Date.now() + 91 * 60_000;
    expect((await giveUpOnSilent(made.store)).sort()).toEqual(keys.toSorted());
    expect(await Promise.all(keys.map((key) => readReceipt(made.store, key)))).toMatchObject([
      { status: 'refused' },
      { status: 'imported' },
      { status: 'refused' },
      { refused: expect.stringMatching(/may have been recorded.*"mine"/) },
    ]);
    expect(await giveUpOnSilent(made.store)).toEqual([]);
  });
});

describe('a listing whose answer is lost', () => {
  test('can be repeated with the key that the client sent by itself', async () => {
    const made = await exampleStore();
    const fetch = (url, { method, body, headers }) =>
      made.call(method, url, body, headers).then(() => new Response('{}', { status: 503 }));
    const { idempotencyKey } = await createClient({ url: 'http://localhost', fetch })
      .listSeries(batchOf([140]))
      .catch((error) => error);
    expect(await made.api.listSeries({ ...batchOf([140]), idempotencyKey })).toMatchObject({
      sequence: 1,
      decisions: [{ outcome: 'listed' }],
    });
    // Another call is another request, and adds no entry.
    expect(await made.api.listSeries(batchOf([140]))).toMatchObject({
      sequence: null,
      decisions: [{ outcome: 'already-listed' }],
    });
  });

  test('is repeated by the command under one key, which it names when it gives up', async () => {
    const data = await exampleFolder();
    const server = await serving(['serve', '--data', data]);
    const keys = [];
    let losing = 0;
    const url = await serve(async (request, response) => {
      const [{ method }, key] = [request, request.headers['idempotency-key']];
      const body = method === 'POST' ? await buffer(request) : undefined;
      const answer = await fetch(server.url + request.url, {
        method,
        body,
        headers: key ? { 'idempotency-key': key } : {},
      });
      if (method === 'POST') keys.push(key);
      response.writeHead(method === 'POST' && losing-- > 0 ? 503 : answer.status).end(await answer.text());
    });
    const series = [fileWith(csvOf(['ALFA,2024-05-31,140'])), '--venue', 'MEMX', '--date', '2024-05-02', '--api', url];
    losing = 1;
    expect((await succeed('list', series)).stderr).toMatch(/Recorded as entry 1 .*: 1 listed/);
    expect([keys.length, new Set(keys).size]).toEqual([2, 1]);

    losing = 4;
    const { status, stderr } = await strikebook('delist', series);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`the key ${keys.at(-1)}`)]);
    expect((await succeed('delist', series, '--idempotency-key', keys.at(-1))).stderr).toMatch(
      /entry 2 .*: 1 delisted/,
    );
    await server.stop();
  });
});

describe('a full disk exits 2', () => {
  const inShell = (script, ...args) =>
    start(args.flat(), { program: ['bash', '-c', script, '-', process.execPath, BIN] }).done;

  test.skipIf(process.platform !== 'linux')('under the output, although the verdict would be 1', async () => {
    const result = await inShell(
      '"$@" > /dev/full',
      'check',
      example('series.csv'),
      '--classes',
      example('classes.csv'),
    );
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/The disk is full/) });
  });

  test('under the store, which afterwards holds all of the batch or none', async () => {
    const data = await exampleFolder();
    const rows = strikesFrom(1, 12_000, 0.5).map((strike) => `PAPA,2024-05-31,${strike}`);
    const list = [
      'list',
      fileWith(csvOf(rows)),
      '--venue',
      'MEMX',
      '--date',
      '2024-05-02',
      '--matching',
      '--data',
      data,
    ];
    const held = async () =>
      rowsOf((await succeed('listings', '--venue', 'MEMX', '--data', data, '--format', 'csv')).stdout).length;
    // A limit on the size of files fails a write as a full disk does, and needs no privilege.
    for (const kilobytes of [0, 100])
      expect(await inShell(`ulimit -f ${kilobytes}; "$@"`, list)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/The disk is full/),
      });
    expect([0, 12_000]).toContain(await held());
    await succeed(list);
    expect(await held()).toBe(12_000);
  });
});
