import { type KeyObject, verify } from 'node:crypto';
import { CHAIN_ENDS, type ChainEnds, chainEndsText } from './chain-ends.ts';
import type { Finding } from './finding.ts';
import { canonical, fingerprint, MANIFEST_FORMAT } from './manifest.ts';

export interface OpenedEnds {
  /** Only when they can be trusted. */
  readonly ends?: ChainEnds;
  readonly finding?: Finding;
  readonly unknownKey?: string;
}

function parsed(bytes: Buffer): { ends: ChainEnds; signature: Buffer } | undefined {
  try {
    const file = JSON.parse(bytes.toString()) as { ends: ChainEnds; signature: string };
    const [{ ends }, signature] = [file, Buffer.from(file.signature, 'base64')];
    // Base 64 and JSON each have many spellings of one value, and only one is the signer's.
    const isExact = bytes.equals(Buffer.from(chainEndsText(ends, signature)));
    return isExact && ends.kind === 'chain-ends' && typeof ends.key === 'string' ? { ends, signature } : undefined;
  } catch {
    return undefined;
  }
}

/** Checks the form and the signature of `chain-ends.json`. */
export function openChainEnds(bytes: Buffer, keys: readonly KeyObject[]): OpenedEnds {
  const found = (code: Finding['code'], message: string): OpenedEnds => ({
    finding: { code, path: CHAIN_ENDS, message },
  });
  const file = parsed(bytes);
  if (!file) return found('changed-file', 'It is not signed chain ends in canonical form.');
  const { ends, signature } = file;
  const signer = keys.find((key) => verify('sha256', Buffer.from(canonical(ends)), key, signature));
  if (!signer && !keys.some((key) => fingerprint(key) === ends.key))
    return {
      ...found('unknown-key', `It names the key ${ends.key}, which is not one of those given.`),
      unknownKey: ends.key,
    };
  if (!signer || fingerprint(signer) !== ends.key)
    return found('bad-signature', 'The signature does not fit the chain ends.');
  if (!(ends.format <= MANIFEST_FORMAT && [ends.chains, ends.keys, ends.reports ?? []].every(Array.isArray)))
    return found('unknown-format', `This release reads formats up to ${MANIFEST_FORMAT} only; use a later one.`);
  return { ends };
}
