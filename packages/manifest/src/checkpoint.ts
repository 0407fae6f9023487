import { InvalidValue } from '@strikebook/rules';
import { type ChainEnd, endsOf } from './chain-ends.ts';
import { chainsOf, type Link } from './chains.ts';
import { canonical, chainOf, folderOf, type HashedManifest, sha256 } from './manifest.ts';
import { savedText } from './saved-text.ts';

const CHECKPOINT_FORMAT = 1;

/** What a good verification saw. It holds the manifests too, since later links and the index refer to any of them. */
export interface Checkpoint {
  readonly format: number;
  readonly kind: 'checkpoint';
  readonly chains: readonly ChainEnd[];
  readonly manifests: readonly (HashedManifest & { readonly replayed: boolean })[];
}

export const linksIn = (checkpoint: Checkpoint | undefined): Link[] =>
  checkpoint?.manifests.map(({ manifest, sha256 }) => ({
    manifest,
    sha256,
    folder: folderOf(manifest),
    intact: true,
  })) ?? [];

const replayedIn = (checkpoint: Checkpoint | undefined): string[] =>
  checkpoint?.manifests.filter(({ replayed }) => replayed).map(({ sha256 }) => sha256) ?? [];

/** The covered links that the copy has no other in place of. Where it has, the fork shows once, at the checkpoint's end. */
export function stillStanding(covered: readonly Link[], read: readonly Link[]): Link[] {
  const placesOf = ({ folder, manifest }: Link): string[] => [folder, `${chainOf(manifest)} ${manifest.sequence}`];
  const taken = new Set(read.flatMap(placesOf));
  return covered.filter((link) => !placesOf(link).some((place) => taken.has(place)));
}

export interface Coverage {
  readonly manifests: number;
  /** Their listings that no run has replayed. */
  readonly notReplayed: number;
  readonly chains: readonly ChainEnd[];
}

export function coverageOf(checkpoint: Checkpoint, unread: readonly Link[]): Coverage {
  const replayed = new Set(replayedIn(checkpoint));
  const notReplayed = unread
    .filter(({ sha256 }) => !replayed.has(sha256))
    .reduce((sum, { manifest }) => sum + (manifest.kind === 'listings' ? manifest.listings : 0), 0);
  return { manifests: unread.length, notReplayed, chains: endsOf(unread) };
}

/** A run on one venue keeps what the earlier checkpoints knew of the others. */
export function nextCheckpoint(
  links: readonly Link[],
  replayedNow: readonly string[],
  earlier: readonly (Checkpoint | undefined)[],
): Checkpoint {
  const chains = chainsOf(links);
  for (const [name, chain] of earlier.flatMap((each) => [...chainsOf(linksIn(each))]))
    if (chain.length > (chains.get(name)?.length ?? 0)) chains.set(name, chain);
  const replayed = new Set([...replayedNow, ...earlier.flatMap(replayedIn)]);
  const manifests = [...chains.values()]
    .flat()
    .map(({ manifest, sha256 }) => ({ manifest, sha256, replayed: replayed.has(sha256) }));
  return { format: CHECKPOINT_FORMAT, kind: 'checkpoint', chains: endsOf(manifests), manifests };
}

/** The hash shows damage, not forgery: the file is trusted as a key file is. */
export const checkpointText = (checkpoint: Checkpoint): string =>
  `${canonical({ checkpoint, sha256: sha256(canonical(checkpoint)) })}\n`;

function whole(bytes: Buffer): Checkpoint | undefined {
  try {
    const file = JSON.parse(savedText(bytes)) as { checkpoint: Checkpoint; sha256: string };
    const isWhole = file.checkpoint.kind === 'checkpoint' && file.sha256 === sha256(canonical(file.checkpoint));
    return isWhole ? file.checkpoint : undefined;
  } catch {
    return undefined;
  }
}

export function parseCheckpoint(name: string, bytes: Buffer): Checkpoint {
  const checkpoint = whole(bytes);
  if (!checkpoint)
    throw new InvalidValue(
      `${name} is not a checkpoint, or is damaged. Restore it, or verify a whole copy and save a new one under another name.`,
    );
  if (checkpoint.format !== CHECKPOINT_FORMAT)
    throw new InvalidValue(`${name} is a checkpoint of a later release; use that one.`);
  return checkpoint;
}
