import type { KeyObject } from 'node:crypto';
import { canonical, chainOf, folderOf, type HashedManifest } from './manifest.ts';
import type { CurrentReport } from './quarter-reports.ts';

export const CHAIN_ENDS = 'chain-ends.json';
export const KEYS = 'keys';

export interface ChainEnd {
  readonly chain: string;
  readonly sequence: number;
  readonly folder: string;
  readonly sha256: string;
}

/** A chain cannot show that its newest links were removed, so its end is signed too. */
export interface ChainEnds {
  readonly format: number;
  /** No manifest has this kind, so neither signature can pass for the other. */
  readonly kind: 'chain-ends';
  readonly key: string;
  readonly signedAt: string;
  readonly chains: readonly ChainEnd[];
  /** Every key that has signed, each archived under `keys/`. */
  readonly keys: readonly string[];
  /** For a reader with no verifier, who could not tell the current quarter report from the superseded ones. */
  readonly reports?: readonly CurrentReport[];
}

/** The signature is inside, since two objects cannot be replaced in one step. It is over the canonical `ends`. */
export const chainEndsText = (ends: ChainEnds, signature: Uint8Array): string =>
  canonical({ ends, signature: Buffer.from(signature).toString('base64') });

export function endsOf(manifests: readonly HashedManifest[]): ChainEnd[] {
  const ends = new Map<string, ChainEnd>();
  for (const { manifest, sha256 } of manifests.toSorted(
    (one, other) => one.manifest.sequence - other.manifest.sequence,
  )) {
    const chain = chainOf(manifest);
    ends.set(chain, { chain, sequence: manifest.sequence, folder: folderOf(manifest), sha256 });
  }
  return [...ends.values()].sort((one, other) => (one.chain < other.chain ? -1 : 1));
}

export const archivedKeyPath = (fingerprint: string): string => `${KEYS}/${fingerprint}.pem`;

export const pemOf = (publicKey: KeyObject): string => publicKey.export({ type: 'spki', format: 'pem' }).toString();
