import { Unusable } from './errors.ts';

export interface StoredObject {
  readonly size: number;
  readonly bytes: AsyncIterable<Buffer>;
}

export interface ListedObject {
  readonly key: string;
  readonly writtenAt: Date;
}

/** A stream is never held whole. */
export type Body = string | Uint8Array | AsyncIterable<Uint8Array>;

/** An S3 bucket, or a folder that stands for one. */
export interface Bucket {
  /** Undefined when there is no such object. */
  open(key: string): Promise<StoredObject | undefined>;
  /** Every object below a folder, whose name ends in a slash, in the order of their keys. */
  list(folder: string): Promise<ListedObject[]>;
  /** The folders directly in one, each with its whole path and a final slash. */
  folders(folder: string): Promise<string[]>;
  put(key: string, body: Body): Promise<void>;
  /** False when the key exists; what it holds is left alone. */
  putNew(key: string, body: Body): Promise<boolean>;
  /** Where a caller with no access of its own may PUT this one object. */
  uploadUrl(key: string): Promise<string>;
}

export async function readObject(bucket: Bucket, key: string): Promise<Buffer | undefined> {
  const found = await bucket.open(key);
  if (!found) return undefined;
  const chunks: Buffer[] = [];
  for await (const chunk of found.bytes) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function readJson<T>(bucket: Bucket, key: string): Promise<T | undefined> {
  const bytes = await readObject(bucket, key);
  try {
    return bytes && JSON.parse(bytes.toString());
  } catch {
    throw new Unusable(`${key} is damaged: it is not JSON.`);
  }
}

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  json: 'application/json',
  jsonl: 'application/jsonl',
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
};

export const contentTypeOf = (key: string): string =>
  CONTENT_TYPES[key.slice(key.lastIndexOf('.') + 1)] ?? 'application/octet-stream';
