import { KMSClient } from '@aws-sdk/client-kms';
import { S3Client } from '@aws-sdk/client-s3';
import { kmsSigner } from './reports/kms-signer.ts';
import type { Signer } from './reports/signer.ts';
import { S3Bucket } from './storage/s3-bucket.ts';

/** Apart from the package's index, so that a function loads these clients only when it needs them. */
export function s3Bucket(name: string): S3Bucket {
  // Without this, a presigned PUT would carry the checksum of an empty body.
  const client = new S3Client({
    requestChecksumCalculation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 2000, socketTimeout: 15_000 },
  });
  return new S3Bucket(client, name);
}

export const signerFor = (keyId: string): Promise<Signer> =>
  kmsSigner(new KMSClient({ requestHandler: { connectionTimeout: 2000, socketTimeout: 15_000 } }), keyId);
