import type { KeyObject } from 'node:crypto';
import {
  archivedKeyIn,
  archivedKeyPath,
  CHAIN_ENDS,
  chainsOf,
  checkChain,
  checkTierTablePins,
  type Finding,
  type Link,
  MANIFEST,
  openChainEnds,
  openManifest,
  SIGNATURE,
  sha256,
} from '@strikebook/manifest';
import { type Bucket, CONCURRENCY, type Run, readObject } from '@strikebook/storage';
import pMap from 'p-map';
import { reportFolders, statedEnds } from '../reports/report-folders.ts';

export interface SignedReport extends Link {
  readonly signature: string;
}

/** Nothing is restored from a report that does not verify, or from any after it. */
export class Unverified extends Error {
  override name = 'Unverified';
  readonly findings: readonly Finding[];

  constructor(findings: readonly Finding[]) {
    super('The reports bucket does not verify.');
    this.findings = findings;
  }
}

export const changedFile = (path: string): Error =>
  new Unverified([
    { code: 'changed-file', path, message: 'It is missing, or its SHA-256 is not the one in its manifest.' },
  ]);

export const signedHash = ({ manifest }: Link, name: string): string | undefined =>
  manifest.files.find((file) => file.name === name)?.sha256;

/** For a file that fits in memory. */
export async function signedText(bucket: Bucket, report: Link, name: string): Promise<string> {
  const content = await readObject(bucket, `${report.folder}/${name}`);
  if (!content || sha256(content) !== signedHash(report, name)) throw changedFile(`${report.folder}/${name}`);
  return content.toString();
}

/** With the earlier keys that one of them has named in the signed chain ends. */
export async function withVouchedKeys(bucket: Bucket, keys: readonly KeyObject[]): Promise<KeyObject[]> {
  const file = await readObject(bucket, CHAIN_ENDS);
  const all = [...keys];
  for (const name of (file && openChainEnds(file, keys).ends?.keys) ?? []) {
    const key = archivedKeyIn(archivedKeyPath(name), await readObject(bucket, archivedKeyPath(name)));
    if (key) all.push(key);
  }
  return all;
}

/** Every manifest in the bucket, in the order of signing, with signatures and chains checked; and the folders without one. */
export async function signedReports(
  bucket: Bucket,
  keys: readonly KeyObject[],
  run: Run,
): Promise<{ reports: SignedReport[]; unfinished: string[] }> {
  const [links, unfinished, findings] = [[] as SignedReport[], [] as string[], [] as Finding[]];
  const open = async (folder: string): Promise<void> => {
    const bytes = await readObject(bucket, `${folder}/${MANIFEST}`);
    if (!bytes) return void unfinished.push(folder);
    const signature = await readObject(bucket, `${folder}/${SIGNATURE}`);
    const { link, finding } = openManifest(folder, bytes, signature, keys);
    if (finding) findings.push(finding);
    else if (link && signature) links.push({ ...link, signature: signature.toString('base64') });
    run.progress(`Checking signatures: ${links.length} manifests`);
  };
  const ends = await statedEnds(bucket);
  await pMap(await reportFolders(bucket), open, { concurrency: CONCURRENCY });
  const chains = chainsOf(links) as Map<string, SignedReport[]>;
  if (findings.length === 0) findings.push(...[...chains].flatMap(([name, chain]) => checkChain(name, chain)));
  if (findings.length === 0) findings.push(...checkTierTablePins(chains));
  for (const { folder } of findings.length === 0 ? ends : [])
    if (!links.some((link) => link.folder === folder))
      findings.push({
        code: 'missing-file',
        path: `${folder}/${MANIFEST}`,
        message: 'The chain ends name it, but it is not there.',
      });
  if (findings.length > 0) throw new Unverified(findings);

  // A clock may have been set back, and a chain must keep its order all the same.
  const timed = [...chains.values()].flatMap((chain) => {
    let time = 0;
    return chain.map((report) => {
      time = Math.max(time, Date.parse(report.manifest.sealedAt));
      return { report, time };
    });
  });
  return {
    reports: timed.sort((one, other) => one.time - other.time).map(({ report }) => report),
    unfinished: unfinished.sort(),
  };
}
