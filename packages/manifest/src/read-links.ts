import type { KeyObject } from 'node:crypto';
import { posix } from 'node:path';
import { withKeyAdvice } from './archived-keys.ts';
import type { Link } from './chains.ts';
import type { Copy } from './copy.ts';
import type { Finding } from './finding.ts';
import { DECISIONS, MANIFEST, SIGNATURE, sha256 } from './manifest.ts';
import { openManifest } from './open-manifest.ts';
import { replayFile } from './replay-file.ts';
import { countUnnamedRulebooks, type UnnamedRulebook } from './unnamed-rulebooks.ts';

export interface Reading {
  /** Those whose files were read. */
  readonly read: Link[];
  /** Those of them with a good signature. What the others say counts for nothing, and may have any form. */
  readonly signed: Link[];
  /** Those that are in the copy just as the checkpoint has them. */
  readonly recognised: Link[];
  readonly findings: Finding[];
  readonly unnamedRulebooks: Map<string, UnnamedRulebook>;
  replayed: number;
}

interface Options {
  readonly keys: readonly KeyObject[];
  readonly covered: readonly Link[];
  /** Whether the keys must fit covered manifests too, as when there are no chain ends to try them on. */
  readonly everySignature: boolean;
  readonly replay: boolean | undefined;
  readonly progress: ((text: string) => void) | undefined;
}

/** Checks each folder by itself: its signature, its files and, on request, its decisions. */
export async function readLinks(copy: Copy, options: Options): Promise<Reading> {
  const reading: Reading = {
    read: [],
    signed: [],
    recognised: [],
    findings: [],
    unnamedRulebooks: new Map(),
    replayed: 0,
  };
  const covered = new Map(options.covered.map((link) => [link.folder, link]));
  for (const path of copy.paths().filter((each) => posix.basename(each) === MANIFEST && copy.has(each))) {
    const [folder, bytes] = [posix.dirname(path), (await copy.read(path)) as Buffer];
    const known = covered.get(folder)?.sha256 === sha256(bytes) ? covered.get(folder) : undefined;
    if (known) reading.recognised.push(known);
    if (known && !options.everySignature) continue;
    const { link, finding } = openManifest(folder, bytes, await copy.read(posix.join(folder, SIGNATURE)), options.keys);
    if (finding) reading.findings.push(withKeyAdvice(finding, link?.manifest.key, copy));
    if (!link || known) continue;
    if (!finding) reading.signed.push(link);
    await readFiles(copy, link, { ...options, replay: options.replay && !finding }, reading);
  }
  return reading;
}

async function readFiles(copy: Copy, link: Link, { replay, progress }: Options, reading: Reading): Promise<void> {
  const { folder, manifest } = link;
  reading.read.push(link);
  progress?.(`Checking ${folder}`);
  for (const file of manifest.files) {
    const finding = await copy.check(folder, file);
    if (finding) reading.findings.push(finding);
    if (finding || !replay || file.name !== DECISIONS || manifest.kind !== 'listings') continue;
    const path = posix.join(folder, DECISIONS);
    const differences = await replayFile(copy.stream(path), manifest, (entry, done) => {
      countUnnamedRulebooks(reading.unnamedRulebooks, entry, folder);
      progress?.(`Replaying ${folder}: ${done.toLocaleString('en-US')} listings`);
    });
    for (const message of differences) reading.findings.push({ code: 'replay-difference', path, message });
    reading.replayed += manifest.listings;
  }
}
