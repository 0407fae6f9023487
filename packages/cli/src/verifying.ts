import { randomUUID } from 'node:crypto';
import { access, constants, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import {
  type Checkpoint,
  checkpointText,
  parseCheckpoint,
  parsePublicKey,
  type VerifyOptions,
} from '@strikebook/manifest';
import { InvalidValue } from '@strikebook/rules';
import type { Command } from 'commander';
import { collect } from './options.ts';
import { showProgress } from './progress.ts';

export interface TrustFlags {
  readonly key: readonly string[];
  readonly archivedKeys?: boolean;
  readonly checkpoint?: string;
}

/** For a command that verifies a copy of the reports. */
export const withTrust = (command: Command): Command =>
  command
    .argument('<folder>')
    .requiredOption('--key <file>', 'a public key that you trust; may be repeated', collect)
    .option('--archived-keys', 'also trust the earlier keys that a given key names in the chain ends')
    .option('--checkpoint <file>', 'go on from this checkpoint, which the copy must extend');

const readCheckpoint = async (path: string): Promise<Checkpoint> => parseCheckpoint(path, await readFile(path));

export const trustIn = async ({ key, archivedKeys, checkpoint }: TrustFlags): Promise<VerifyOptions> => ({
  keys: await Promise.all(key.map(async (path) => parsePublicKey(path, await readFile(path)))),
  archivedKeys,
  checkpoint: checkpoint === undefined ? undefined : await readCheckpoint(checkpoint),
  progress: showProgress,
});

/** The checkpoint that a new one would replace. A place that will not do is refused now, and not after hours of reading. */
export async function checkpointAt(path: string, folder: string): Promise<Checkpoint | undefined> {
  if (resolve(path).startsWith(resolve(folder) + sep))
    throw new InvalidValue(`Keep the checkpoint outside ${folder}, where no sync can replace it.`);
  await access(dirname(path), constants.W_OK);
  const found = await stat(path).catch(() => undefined);
  if (!path || (found && !found.isFile())) throw new InvalidValue(`A checkpoint needs a file, and "${path}" is none.`);
  return found?.size ? readCheckpoint(path) : undefined;
}

/** Written aside and moved into place, so that a crash leaves the old one or the new. */
export async function saveCheckpoint(path: string, checkpoint: Checkpoint): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await writeFile(draft, checkpointText(checkpoint), { flush: true });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
