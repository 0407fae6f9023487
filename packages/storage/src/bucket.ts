export interface StoredObject {
  readonly size: number;
  readonly bytes: AsyncIterable<Buffer>;
}

/** A stream is never held whole. */
export type Body = string | Uint8Array | AsyncIterable<Uint8Array>;

/** An S3 bucket, or a folder that stands for one. */
export interface Bucket {
  /** Undefined when there is no such object. */
  open(key: string): Promise<StoredObject | undefined>;
  put(key: string, body: string | Uint8Array): Promise<void>;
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

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  json: 'application/json',
  jsonl: 'application/jsonl',
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
};

export const contentTypeOf = (key: string): string =>
  CONTENT_TYPES[key.slice(key.lastIndexOf('.') + 1)] ?? 'application/octet-stream';
