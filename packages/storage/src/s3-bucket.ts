import { GetObjectCommand, PutObjectCommand, type S3Client, type S3ServiceException } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { type Bucket, contentTypeOf, type StoredObject } from './bucket.ts';
import { reaching } from './errors.ts';
import { sha256 } from './hash.ts';
import { AGAIN, untilDone } from './retry.ts';

const statusOf = (error: unknown): number | undefined => (error as S3ServiceException).$metadata?.httpStatusCode;

export class S3Bucket implements Bucket {
  readonly #client: S3Client;
  readonly #name: string;

  constructor(client: S3Client, name: string) {
    this.#client = client;
    this.#name = name;
  }

  open(key: string): Promise<StoredObject | undefined> {
    return reaching('S3', async () => {
      try {
        const { Body, ContentLength = 0 } = await this.#client.send(
          new GetObjectCommand({ Bucket: this.#name, Key: key }),
        );
        return { size: ContentLength, bytes: Body as AsyncIterable<Buffer> };
      } catch (error) {
        if ((error as Error).name === 'NoSuchKey') return undefined;
        throw error;
      }
    });
  }

  async put(key: string, body: string | Uint8Array): Promise<void> {
    await reaching('S3', () => this.#client.send(this.#putCommand(key, body)));
  }

  putNew(key: string, body: string | Uint8Array): Promise<boolean> {
    const attempt = async (): Promise<boolean | typeof AGAIN> => {
      try {
        await this.#client.send(this.#putCommand(key, body, '*'));
        return true;
      } catch (error) {
        // 412: the key exists. 409: another write to it was under way, and may yet fail.
        if (statusOf(error) === 412) return false;
        if (statusOf(error) === 409) return AGAIN;
        throw error;
      }
    };
    return untilDone(`Writing ${key}`, () => reaching('S3', attempt), 10);
  }

  uploadUrl(key: string): Promise<string> {
    return reaching('S3', () =>
      getSignedUrl(this.#client, new PutObjectCommand({ Bucket: this.#name, Key: key }), { expiresIn: 3600 }),
    );
  }

  #putCommand(key: string, body: string | Uint8Array, ifNoneMatch?: '*'): PutObjectCommand {
    return new PutObjectCommand({
      Bucket: this.#name,
      Key: key,
      Body: Buffer.from(body),
      ContentType: contentTypeOf(key),
      IfNoneMatch: ifNoneMatch,
      // A bucket with Object Lock refuses a write that has no checksum.
      ChecksumSHA256: Buffer.from(sha256(body), 'hex').toString('base64'),
    });
  }
}
