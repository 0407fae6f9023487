import type { KeyObject } from 'node:crypto';
import { archivedKeyPath, type ChainEnds, KEYS, pemOf } from './chain-ends.ts';
import type { Chains } from './chains.ts';
import type { Copy } from './copy.ts';
import type { Finding } from './finding.ts';
import { fingerprint, MANIFEST } from './manifest.ts';
import { parsePublicKey } from './open-manifest.ts';

export interface Archive {
  /** Those that the chain ends name. Lying in the bucket is no reason to trust a key. */
  readonly vouchedFor: readonly KeyObject[];
  readonly findings: readonly Finding[];
}

export const isArchived = (path: string): boolean => path.startsWith(`${KEYS}/`);

export function archivedKeyIn(path: string, bytes: Buffer = Buffer.alloc(0)): KeyObject | undefined {
  try {
    const key = parsePublicKey(path, bytes);
    return path === archivedKeyPath(fingerprint(key)) && bytes.equals(Buffer.from(pemOf(key))) ? key : undefined;
  } catch {
    return undefined;
  }
}

/** A key is archived before the chain ends name it, so a whole one that they do not name is no finding. */
export async function readArchive(copy: Copy, ends: ChainEnds | undefined): Promise<Archive> {
  const named = copy.venue && !copy.holds(KEYS) ? [] : (ends?.keys ?? []).map(archivedKeyPath);
  const vouchedFor: KeyObject[] = [];
  const findings: Finding[] = [];
  for (const path of new Set([...named, ...copy.paths().filter(isArchived)])) {
    const key = archivedKeyIn(path, await copy.read(path));
    const message = 'It is not the PEM of the public key that has its name as fingerprint.';
    if (!named.includes(path)) findings.push(...(key ? [] : [{ code: 'unlisted-file', path, message } as const]));
    else if (key) vouchedFor.push(key);
    else if (copy.has(path)) findings.push({ code: 'changed-file', path, message });
    else findings.push({ code: 'missing-file', path, message: 'The chain ends name it, but it is not there.' });
  }
  return { vouchedFor, findings };
}

/** A key vouches for its forerunners only, so none of them may sign after it. */
export function checkSuccession(chains: Chains, voucher: string, archived: readonly string[]): Finding[] {
  return [...chains.values()].flatMap((links): Finding[] => {
    const since = links.findIndex(({ manifest, intact }) => intact && manifest.key === voucher);
    const later = since >= 0 && links.slice(since).find(({ manifest }) => archived.includes(manifest.key));
    if (!later) return [];
    const message = `Its key ${later.manifest.key} signed after the one given, which vouches for earlier keys only.`;
    return [{ code: 'unknown-key', path: `${later.folder}/${MANIFEST}`, message }];
  });
}

/** Adds the way out to an `unknown-key` finding. */
export function withKeyAdvice(finding: Finding, key: string | undefined, copy: Copy): Finding {
  if (finding.code !== 'unknown-key' || !key) return finding;
  const path = archivedKeyPath(key);
  const advice = copy.has(path)
    ? `It is archived as ${path}. With the exchange's current key, --archived-keys trusts the earlier ones.`
    : `Nor does this copy have ${path}, which --archived-keys would need.`;
  return { ...finding, message: `${finding.message} ${advice}` };
}
