import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Source } from '@strikebook/files';
import { InvalidValue } from '@strikebook/rules';
import { Unavailable } from '@strikebook/storage';
import pMap from 'p-map';
import type { Jobs } from '../ports.ts';
import { showProgress } from '../progress.ts';
import { remoteClient } from './remote-desk.ts';
import { reach } from './signed-fetch.ts';

/** A function runs for 15 minutes at most. */
const WAIT_MS = 16 * 60_000;

async function ended<Result>(what: string, poll: () => Promise<Result | null>): Promise<Result> {
  const started = Date.now();
  for (let pause = 50; Date.now() - started < WAIT_MS; pause = Math.min(2000, pause * 1.5)) {
    await sleep(pause);
    const result = await poll();
    if (result) return result;
    showProgress(`Waiting for ${what}: ${Math.round((Date.now() - started) / 1000)} s`);
  }
  throw new Unavailable(
    `There is no word of ${what} after ${WAIT_MS / 60_000} minutes. It may still end, and is safe to repeat.`,
  );
}

function resultOf<Result>({ result, refused }: { result: Result | null; refused: string | null }): Result | null {
  if (refused) throw new InvalidValue(refused);
  return result;
}

async function upload(source: Source, url: string): Promise<void> {
  const body = Readable.toWeb(Readable.from(source.open())) as ReadableStream;
  // S3 takes no chunked upload, so the length goes ahead of the stream.
  const response = await reach(url, {
    method: 'PUT',
    headers: { 'content-length': String(source.size) },
    body,
    duplex: 'half',
  } as RequestInit);
  await response.arrayBuffer();
  if (!response.ok)
    throw new Unavailable(`Uploading ${source.name} failed with status ${response.status}; nothing was imported.`);
}

export function remoteJobs(url: string): Jobs {
  const api = remoteClient(url);
  return {
    async import(request, sources) {
      const { id, urls } = await api.createUpload({ files: sources.length });
      await pMap(sources, (source, at) => upload(source, new URL(urls[at] ?? '', url).href), { concurrency: 4 });
      await api.startImport({ id, ...request, files: sources.map(({ name }) => name) });
      // The stack revises its tier tables by itself, a moment later.
      return {
        receipt: await ended(`import ${id}`, async () => (await api.importReceipt({ id })).receipt),
        revised: [],
      };
    },
    async rollover(request) {
      const { id } = await api.startRollover(request);
      return ended('the rollover', async () => resultOf(await api.rolloverResult({ id })));
    },
    async seal(request) {
      const { id } = await api.startSeal(request);
      return ended('the seal', async () => resultOf(await api.sealResult({ id })));
    },
  };
}
