import { posix } from 'node:path';
import { isArchived } from './archived-keys.ts';
import { CHAIN_ENDS } from './chain-ends.ts';
import type { Link } from './chains.ts';
import type { Copy } from './copy.ts';
import type { Finding } from './finding.ts';
import { INDEX, MANIFEST, SIGNATURE } from './manifest.ts';

export const pathsOf = ({ folder, manifest }: Link): string[] =>
  [MANIFEST, SIGNATURE, ...manifest.files.map(({ name }) => name)].map((name) => posix.join(folder, name));

/** The files of a folder whose manifest is lost or unreadable are not reported again, one by one. */
export function checkUnlisted(copy: Copy, links: readonly Link[], blamed: ReadonlySet<string>): Finding[] {
  const named = new Set([INDEX, ...links.flatMap(pathsOf)]);
  const isLost = (folder: string): boolean => blamed.has(folder) && !named.has(posix.join(folder, MANIFEST));
  return copy
    .paths()
    .filter((path) => !named.has(path) && !isArchived(path) && !(path === CHAIN_ENDS && copy.has(path)))
    .filter((path) => !(path.includes('/') && isLost(posix.dirname(path))))
    .map((path) => ({ code: 'unlisted-file', path, message: 'No manifest names it.' }));
}
