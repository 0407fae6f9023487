import { createHash, type KeyObject } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { MarketDate } from '@strikebook/rules';
import { chainsOf, checkChain, checkThrough, checkTierTablePins, checkVenues, type Link } from './chains.ts';
import type { Finding } from './finding.ts';
import { DECISIONS, INDEX, indexOf, MANIFEST, SIGNATURE } from './manifest.ts';
import { openManifest } from './open-manifest.ts';
import { replayFile } from './replay-file.ts';

export interface VerifyOptions {
  readonly keys: readonly KeyObject[];
  readonly through?: MarketDate | undefined;
  readonly replay?: boolean | undefined;
  readonly progress?: (text: string) => void;
}

export interface Verification {
  readonly verified: boolean;
  readonly manifests: number;
  readonly files: number;
  readonly replayed: number;
  /** Series of opening balances, which no rule decided. */
  readonly adopted: number;
  /** Where each chain ends. Keep these: a later copy must still hold them. */
  readonly chains: readonly { readonly chain: string; readonly folder: string; readonly sha256: string }[];
  readonly findings: readonly Finding[];
}

/** Every path below the root, and whether it is a plain file. Links are never followed. */
async function listFiles(root: string, folder = '', found = new Map<string, boolean>()): Promise<Map<string, boolean>> {
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) await listFiles(root, path, found);
    else found.set(path, entry.isFile());
  }
  return found;
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** Checks a copy of the reports bucket, offline. */
export async function verifyFolder(
  root: string,
  { keys, through, replay, progress }: VerifyOptions,
): Promise<Verification> {
  const present = await listFiles(root);
  const read = (path: string): Promise<Buffer> | undefined =>
    present.get(path) ? readFile(join(root, path)) : undefined;
  const named = new Set([INDEX]);
  const findings: Finding[] = [];
  const links: Link[] = [];
  let replayed = 0;

  for (const path of [...present.keys()]
    .filter((each) => present.get(each) && posix.basename(each) === MANIFEST)
    .sort()) {
    const folder = posix.dirname(path);
    const signaturePath = posix.join(folder, SIGNATURE);
    named.add(path).add(signaturePath);
    const { link, finding } = openManifest(folder, await readFile(join(root, path)), await read(signaturePath), keys);
    if (finding) findings.push(finding);
    if (!link) continue;
    links.push(link);
    progress?.(`Checking ${folder}`);
    for (const { name, sha256 } of link.manifest.files) {
      const file = posix.join(folder, name);
      named.add(file);
      if (!present.get(file))
        findings.push({ code: 'missing-file', path: file, message: 'Its manifest names it, but it is not there.' });
      else if ((await hashOf(join(root, file))) !== sha256)
        findings.push({ code: 'changed-file', path: file, message: 'Its SHA-256 is not the one in its manifest.' });
      else if (replay && !finding && name === DECISIONS && link.manifest.kind === 'listings') {
        const differences = await replayFile(join(root, file), link.manifest, (done) =>
          progress?.(`Replaying ${folder}: ${done.toLocaleString('en-US')} listings`),
        );
        for (const message of differences) findings.push({ code: 'replay-difference', path: file, message });
        replayed += link.manifest.listings;
      }
    }
  }

  const chains = chainsOf(links);
  findings.push(
    ...[...chains].flatMap(([name, chain]) => checkChain(name, chain)),
    ...checkTierTablePins(chains),
    ...checkVenues(chains),
  );
  for (const path of present.keys())
    if (!named.has(path) && !/^(chain-ends\.json$|keys\/)/.test(path))
      findings.push({ code: 'unlisted-file', path, message: 'No manifest names it.' });
  if (through) findings.push(...checkThrough(chains, through));
  // Any other finding would upset the index too.
  if (findings.length === 0) findings.push(...checkIndex(await read(INDEX), links));

  const ends = [...chains].flatMap(([chain, all]) =>
    all.slice(-1).map(({ folder, sha256 }) => ({ chain, folder, sha256 })),
  );
  return {
    verified: findings.length === 0,
    manifests: links.length,
    files: present.size,
    replayed,
    adopted: links.reduce((sum, { manifest }) => sum + ((manifest.kind === 'listings' && manifest.adopted) || 0), 0),
    chains: ends,
    findings,
  };
}

function checkIndex(index: Buffer | undefined, links: readonly Link[]): Finding[] {
  if (links.length === 0) return [{ code: 'missing-file', path: MANIFEST, message: 'The folder holds no manifest.' }];
  if (!index) return [{ code: 'missing-file', path: INDEX, message: 'The index is not there.' }];
  if (index.toString() === indexOf(links)) return [];
  const absent = [...index.toString().matchAll(/"folder":"([^"]+)"/g)]
    .map(([, folder]) => folder)
    .filter((folder) => !links.some((link) => link.folder === folder));
  if (absent.length === 0)
    return [
      {
        code: 'changed-file',
        path: INDEX,
        message: 'The index does not match the manifests. If a seal was under way, sync again.',
      },
    ];
  return absent.map((folder) => ({
    code: 'missing-file',
    path: `${folder}/${MANIFEST}`,
    message: 'The index names it, but it is not there.',
  }));
}
