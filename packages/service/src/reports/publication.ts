import { verify } from 'node:crypto';
import {
  canonical,
  chainOf,
  fingerprint,
  folderOf,
  type HashedManifest,
  INDEX,
  indexOf,
  MANIFEST,
  MANIFEST_FORMAT,
  type Manifest,
  SIGNATURE,
  type Subject,
  sha256,
} from '@strikebook/manifest';
import type { Log, Sequenced } from '@strikebook/storage';
import { type Bucket, pack, readObject, Unavailable, unpack } from '@strikebook/storage';
import pMap from 'p-map';
import type { ValidationStore } from '../validation/market.ts';

export type Files = Readonly<Record<string, string>>;

/** A signed manifest with its files. It is committed here first, so the bucket only ever gets bytes that are final. */
export interface Publication extends Sequenced, HashedManifest {
  readonly signature: string;
  /** A blob, unless they are tiny. */
  readonly files: string | Files;
  /** Blobs of the running totals behind the quarter reports, by quarter. */
  readonly summaries: Readonly<Record<string, string>>;
}

export interface ReportStore extends ValidationStore {
  readonly publications: Log<Publication>;
}

const INLINE_CHARACTERS = 1000;
const WRITTEN = { pk: 'report#written', sk: 'through' };

export const lastOf = (publications: readonly Publication[], chain: string): Publication | undefined =>
  publications.findLast(({ manifest }) => chainOf(manifest) === chain);

/** Signs the next link of a chain. Undefined when another publication came after `known`. */
export async function commitPublication(
  store: ReportStore,
  known: readonly Publication[],
  subject: Subject,
  files: Files,
  summaries = {},
): Promise<Publication | undefined> {
  const signer = await store.adapters.signer();
  const previous = lastOf(known, chainOf(subject));
  const manifest: Manifest = {
    ...subject,
    format: MANIFEST_FORMAT,
    sequence: (previous?.manifest.sequence ?? 0) + 1,
    previous: previous?.sha256 ?? null,
    key: fingerprint(signer.publicKey),
    sealedAt: store.now().toISOString(),
    files: Object.entries(files).map(([name, text]) => ({ name, sha256: sha256(text) })),
  };
  const text = canonical(manifest);
  const signature = await signer.sign(text);
  // A bad signature could never be taken back out of a locked bucket.
  if (!verify('sha256', Buffer.from(text), signer.publicKey, signature))
    throw new Unavailable('The signer gave a signature that does not verify');
  const tiny = Object.values(files).every((content) => content.length < INLINE_CHARACTERS);
  const publication: Publication = {
    sequence: known.length + 1,
    manifest,
    sha256: sha256(text),
    signature: Buffer.from(signature).toString('base64'),
    files: tiny ? files : await store.publications.blobs.put(files),
    summaries,
  };
  return (await store.publications.append(publication)) ? publication : undefined;
}

/** Every object of a publication, the manifest last. */
export async function objectsOf(
  store: ReportStore,
  { manifest, signature, files }: Publication,
): Promise<[name: string, content: Buffer][]> {
  const texts = typeof files === 'string' ? await store.publications.blobs.get<Files>(files) : files;
  return [
    ...Object.entries(texts).map(([name, text]): [string, Buffer] => [name, Buffer.from(text)]),
    [SIGNATURE, Buffer.from(signature, 'base64')],
    [MANIFEST, Buffer.from(canonical(manifest))],
  ];
}

/** How many publications are known to be in the bucket. */
export async function writtenThrough({ adapters }: ReportStore): Promise<number> {
  const marker = await adapters.table.get(WRITTEN.pk, WRITTEN.sk);
  return marker ? unpack<number>(marker.body) : 0;
}

/** Brings the bucket up to date with what is committed. Safe to repeat, and to run beside itself. `all` starts from the first manifest. */
export async function writeReports(store: ReportStore, all = false): Promise<void> {
  const { table } = store.adapters;
  let written = all ? 0 : await writtenThrough(store);
  // Looking again after each index keeps a slow run's older one from being the last.
  for (let known = await store.publications.all(); known.length > written; known = await store.publications.all()) {
    const bucket = await store.adapters.reports();
    await pMap(
      known.slice(written),
      async (publication) => {
        for (const [name, content] of await objectsOf(store, publication))
          await writeOnce(bucket, `${folderOf(publication.manifest)}/${name}`, content);
      },
      { concurrency: 8 },
    );
    await bucket.put(INDEX, indexOf(known));
    written = known.length;
    await table.putAll([{ ...WRITTEN, body: pack(written) }]);
  }
}

async function writeOnce(bucket: Bucket, key: string, content: Buffer): Promise<void> {
  if ((await bucket.putNew(key, content)) || (await readObject(bucket, key))?.equals(content)) return;
  throw new Unavailable(`The reports bucket already holds another ${key}; see "Restore" in the operations manual`);
}
