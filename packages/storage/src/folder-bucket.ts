import { randomUUID } from 'node:crypto';
import { link, mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Body, Bucket, StoredObject } from './bucket.ts';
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
