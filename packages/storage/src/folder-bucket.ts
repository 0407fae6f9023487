import { randomUUID } from 'node:crypto';
import type { Dirent } from 'node:fs';
import { link, mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Body, Bucket, ListedObject, StoredObject } from './bucket.ts';
import { Unusable } from './errors.ts';

/** Objects as plain files. Each is written in `scratch` and then moved, so a crash never leaves half of one. */
export class FolderBucket implements Bucket {
  readonly #root: string;
  readonly #scratch: string;

  constructor(root: string, scratch: string) {
    this.#root = root;
    this.#scratch = scratch;
  }

  async open(key: string): Promise<StoredObject | undefined> {
    try {
      const file = await open(this.#path(key));
      return { size: (await file.stat()).size, bytes: file.createReadStream() };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  async list(folder: string): Promise<ListedObject[]> {
    const found: ListedObject[][] = [];
    for (const entry of await this.#entriesIn(folder)) {
      const key = folder + entry.name;
      found.push(
        entry.isDirectory()
          ? await this.list(`${key}/`)
          : [{ key, writtenAt: (await stat(join(this.#root, key))).mtime }],
      );
    }
    return found.flat().sort((one, other) => (one.key < other.key ? -1 : 1));
  }

  async folders(folder: string): Promise<string[]> {
    const entries = await this.#entriesIn(folder);
    return entries.flatMap((entry) => (entry.isDirectory() ? [`${folder}${entry.name}/`] : [])).sort();
  }

  async #entriesIn(folder: string): Promise<Dirent[]> {
    try {
      return await readdir(this.#path(folder.slice(0, -1)), { withFileTypes: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw error;
    }
  }

  async put(key: string, body: Body | Iterable<Uint8Array>): Promise<void> {
    await this.#write(key, body, rename);
  }

  async putNew(key: string, body: Body): Promise<boolean> {
    try {
      await this.#write(key, body, link);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  }

  /** A path on the local server. */
  async uploadUrl(key: string): Promise<string> {
    return `/${key}`;
  }

  async #write(key: string, body: Parameters<FolderBucket['put']>[1], place: typeof rename): Promise<void> {
    const [path, draft] = [this.#path(key), join(this.#scratch, randomUUID())];
    await mkdir(this.#scratch, { recursive: true });
    try {
      await writeFile(draft, body);
      await mkdir(dirname(path), { recursive: true });
      await place(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
  }

  #path(key: string): string {
    const segments = key.split('/');
    if (segments.some((segment) => /^\.{0,2}$|[\\\0]/.test(segment)))
      throw new Unusable(`${JSON.stringify(key)} is not a usable key`);
    return join(this.#root, ...segments);
  }
}
