import { gunzipSync, gzipSync } from 'node:zlib';
import pMap from 'p-map';
import { type Bucket, readJson, readObject } from './bucket.ts';
import { Unusable } from './errors.ts';
import { sha256 } from './hash.ts';
import { type Log, type Sequenced, sequenceKey } from './log.ts';

/** Gives an entry with each of its blobs' ids put through `change`. */
export type WithBlobs<Entry> = (entry: Entry, change: (id: string) => Promise<string>) => Promise<Entry>;

interface Page<Entry> {
  readonly entry: Entry;
  /** Of the entry's JSON. */
  readonly sha256: string;
}

/** A short log's copy in a bucket, blobs and all, which outlives the table. It is written in order, so it has no gaps. */
export class Journal<Entry extends Sequenced> {
  readonly log: Log<Entry>;
  readonly #bucket: Bucket;
  readonly #folder: string;
  readonly #withBlobs: WithBlobs<Entry>;

  constructor(log: Log<Entry>, bucket: Bucket, folder: string, withBlobs: WithBlobs<Entry>) {
    this.log = log;
    this.#bucket = bucket;
    this.#folder = folder;
    this.#withBlobs = withBlobs;
  }

  /** Copies every entry that it lacks. */
  async keep(): Promise<void> {
    const entries = await this.log.all();
    // Bisected, since a store that began without a journal lacks all of it.
    let [kept, lacking] = [0, entries.length + 1];
    for (let at = entries.length; at > kept; at = Math.floor((kept + lacking) / 2)) {
      if (await readObject(this.#bucket, this.#key(at))) kept = at;
      else lacking = at;
    }
    for (const stored of entries.slice(kept)) {
      const entry = await this.#withBlobs(stored, async (id) => {
        const content = await this.log.blobs.getBytes(id);
        await this.#bucket.putNew(this.#blobKey(sha256(content)), gzipSync(content));
        return sha256(content);
      });
      const page: Page<Entry> = { entry, sha256: sha256(JSON.stringify(entry)) };
      await this.#bucket.putNew(this.#key(entry.sequence), JSON.stringify(page));
    }
  }

  /** Whether it holds an entry that the log has lost. */
  async isAhead(): Promise<boolean> {
    const next = (await this.log.length()) + 1;
    // The log is written first, so a second look at it rules out a writer in between.
    return Boolean(await readObject(this.#bucket, this.#key(next))) && !(await this.log.get(next));
  }

  /** Their blobs' ids are the journal's own, until `withStoredBlobs`. */
  async entries(): Promise<Entry[]> {
    const keys = (await this.#bucket.list(`${this.#folder}entries/`)).filter(({ key }) => /\/\d+\.json$/.test(key));
    const read = async (_: unknown, at: number): Promise<Entry> => {
      const page = await readJson<Page<Entry>>(this.#bucket, this.#key(at + 1));
      if (page?.entry?.sequence !== at + 1 || sha256(JSON.stringify(page.entry)) !== page.sha256)
        throw this.#damaged(this.#key(at + 1));
      return page.entry;
    };
    return pMap(keys, read, { concurrency: 16 });
  }

  /** Puts an entry's blobs back into the table, and gives it as the log should hold it. */
  withStoredBlobs(entry: Entry): Promise<Entry> {
    return this.#withBlobs(entry, async (hash) => {
      const content = unzipped(await readObject(this.#bucket, this.#blobKey(hash)));
      if (!content || sha256(content) !== hash) throw this.#damaged(this.#blobKey(hash));
      return this.log.blobs.putBytes(content);
    });
  }

  #key(sequence: number): string {
    return `${this.#folder}entries/${sequenceKey(sequence)}.json`;
  }

  #blobKey(hash: string): string {
    return `${this.#folder}blobs/${hash}.gz`;
  }

  #damaged(key: string): Error {
    return new Unusable(
      `${key} is missing or damaged. Put it back from an earlier version or a backup, or move ${this.#folder} away to do without it.`,
    );
  }
}

function unzipped(packed: Buffer | undefined): Buffer | undefined {
  try {
    return packed && gunzipSync(packed);
  } catch {
    return undefined;
  }
}
