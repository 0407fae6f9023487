import { createPublicKey, type KeyObject } from 'node:crypto';
import { archivedKeyPath, fingerprint, pemOf } from '@strikebook/manifest';
import { type Bucket, readObject, Unusable } from '@strikebook/storage';
import type { Publication } from './publication.ts';

/** What comes before the point in a P-256 key's SubjectPublicKeyInfo (RFC 5480). */
const SPKI_START = Buffer.from('3059301306072a8648ce3d020106082a8648ce3d030107034200', 'hex');

/** An ECDSA signature fits two keys, and the manifest names one. So a key can be archived even after both halves are lost. */
async function keyThatSigned({ manifest, sha256, signature }: Publication): Promise<KeyObject> {
  const { p256 } = await import('@noble/curves/nist.js');
  const signed = p256.Signature.fromBytes(Buffer.from(signature, 'base64'), 'der');
  for (const bit of [0, 1]) {
    const point = signed.addRecoveryBit(bit).recoverPublicKey(Buffer.from(sha256, 'hex')).toBytes(false);
    const key = createPublicKey({ key: Buffer.concat([SPKI_START, point]), format: 'der', type: 'spki' });
    if (fingerprint(key) === manifest.key) return key;
  }
  throw new Unusable(`A stored signature does not fit the key ${manifest.key}.`);
}

/** Puts the current key, and each that signed a publication, into the bucket. Returns their fingerprints. */
export async function archiveKeys(
  bucket: Bucket,
  current: KeyObject,
  publications: readonly Publication[],
): Promise<string[]> {
  const signers = new Map<string, () => KeyObject | Promise<KeyObject>>();
  for (const each of publications) signers.set(each.manifest.key, () => keyThatSigned(each));
  signers.set(fingerprint(current), () => current);
  for (const [name, key] of signers)
    if (!(await readObject(bucket, archivedKeyPath(name))))
      await bucket.putNew(archivedKeyPath(name), pemOf(await key()));
  return [...signers.keys()].sort();
}
