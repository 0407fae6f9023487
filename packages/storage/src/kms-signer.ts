import { createHash, createPublicKey } from 'node:crypto';
import { GetPublicKeyCommand, type KMSClient, SignCommand } from '@aws-sdk/client-kms';
import { reaching } from './errors.ts';
import type { Signer } from './signer.ts';

export async function kmsSigner(client: KMSClient, keyId: string): Promise<Signer> {
  const { PublicKey, KeyId = keyId } = await reaching('KMS', () =>
    client.send(new GetPublicKeyCommand({ KeyId: keyId })),
  );
  return {
    publicKey: createPublicKey({ key: Buffer.from(PublicKey as Uint8Array), format: 'der', type: 'spki' }),
    async sign(message) {
      // KMS takes at most 4,096 bytes, so it gets the digest.
      const digest = createHash('sha256').update(message).digest();
      const command = new SignCommand({
        KeyId,
        Message: digest,
        MessageType: 'DIGEST',
        SigningAlgorithm: 'ECDSA_SHA_256',
      });
      return (await reaching('KMS', () => client.send(command))).Signature as Uint8Array;
    },
  };
}
