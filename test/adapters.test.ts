import { randomBytes, verify } from 'node:crypto';
import { Readable } from 'node:stream';
import { KMSClient } from '@aws-sdk/client-kms';
import { S3Client } from '@aws-sdk/client-s3';
import { FolderBucket, Log, readObject, Unavailable } from '@strikebook/storage';
import { describe, expect, test } from 'vitest';
import { kmsSigner } from '../packages/storage/src/kms-signer.ts';
import { S3Bucket } from '../packages/storage/src/s3-bucket.ts';
import { DUMMY, serve, startKms, startS3 } from './support/aws-loopback.ts';
import { newFolder } from './support/command.ts';
import { newStore } from './support/store.ts';

describe.each([
  ['a folder', new FolderBucket(newFolder(), newFolder())],
  ['S3', new S3Bucket((await startS3('bucket')).client, 'bucket')],
])('a bucket in %s', (_, bucket) => {
  test('gives back the bytes that were put last, and nothing for an absent key', async () => {
    const bytes = randomBytes(300_000);
    await bucket.put('a/b c+é.csv', 'first');
    await bucket.put('a/b c+é.csv', bytes);
    expect((await readObject(bucket, 'a/b c+é.csv')).equals(bytes)).toBe(true);
    expect(await bucket.open('absent')).toBeUndefined();
  });

  test.each([0, 3, 20])('writes a stream of %i MB once', async (megabytes) => {
    const chunks = Array.from({ length: megabytes }, () => randomBytes(2 ** 20));
    const put = (pieces) => bucket.putNew(`stream-${megabytes}`, Readable.from(pieces));
    expect([await put(chunks), await put([Buffer.from('other')])]).toEqual([true, false]);
    expect((await readObject(bucket, `stream-${megabytes}`)).equals(Buffer.concat(chunks))).toBe(true);
  });

  test('lists the objects below a folder, and the folders in it', async () => {
    for (const key of ['in/b/2', 'in/a/x/1', 'in/top', 'inn/other']) await bucket.put(key, '');
    expect((await bucket.list('in/')).map(({ key }) => key)).toEqual(['in/a/x/1', 'in/b/2', 'in/top']);
    expect([await bucket.folders('in/'), await bucket.list('none/'), await bucket.folders('none/')]).toEqual([
      ['in/a/', 'in/b/'],
      [],
      [],
    ]);
  });

  test('writes a new key once, even an empty one', async () => {
    expect([await bucket.putNew('once', ''), await bucket.putNew('once', 'second')]).toEqual([true, false]);
    expect(String(await readObject(bucket, 'once'))).toBe('');
  });
});

test('a folder takes no key that leads out of it', async () => {
  await expect(new FolderBucket(newFolder(), newFolder()).put('../escape', '')).rejects.toThrow(/not a usable key/);
});

test('S3’s 409 is tried again, and its other errors become ours', async () => {
  const statuses = [409, 200, 403];
  const endpoint = await serve((request, response) =>
    request.resume().on('end', () => response.writeHead(statuses.shift()).end()),
  );
  const bucket = new S3Bucket(new S3Client({ ...DUMMY, endpoint, forcePathStyle: true }), 'bucket');
  expect(await bucket.putNew('key', 'body')).toBe(true);
  await expect(bucket.putNew('key', 'body')).rejects.toThrow(Unavailable);
});

test('KMS signs a message of any size, by its digest', async () => {
  const { endpoint, publicKey } = await startKms();
  const signer = await kmsSigner(new KMSClient({ ...DUMMY, endpoint }), 'key');
  const message = 'x'.repeat(10_000);
  expect([
    signer.publicKey.equals(publicKey),
    verify('sha256', Buffer.from(message), publicKey, await signer.sign(message)),
  ]).toEqual([true, true]);
});

test('a log entry may be many times DynamoDB’s item size', async () => {
  const log = new Log((await newStore()).adapters.table, 'test');
  const entry = { sequence: 1, noise: randomBytes(3e6).toString('base64') };
  expect([await log.append(entry), await log.append({ sequence: 1 })]).toEqual([true, false]);
  expect((await log.get(1)).noise === entry.noise).toBe(true);
});
