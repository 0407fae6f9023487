import { CHAIN_ENDS, type ChainEnd, type ChainEnds, TIER_TABLES } from '@strikebook/manifest';
import { type Bucket, pack, readJson, type Table, Unusable } from '@strikebook/storage';
import pMap from 'p-map';

/** Every folder that a manifest could be in. The index is not asked, since it is unsigned and written last. */
export async function reportFolders(bucket: Bucket): Promise<string[]> {
  const below = async (folders: string[]): Promise<string[]> =>
    (await pMap(folders, (folder) => bucket.folders(folder), { concurrency: 8 })).flat();
  const [days, tables] = await Promise.all([below(['manifests/']).then(below), bucket.list(`${TIER_TABLES}/`)]);
  const revisions = tables.flatMap(({ key }) => /^(?:[^/]+\/){4}/.exec(key) ?? []);
  return [...new Set([...days, ...revisions])].map((folder) => folder.slice(0, -1));
}

/** Unchecked, since they serve only as grounds to refuse. A damaged file gives none, and is signed anew. */
export async function statedEnds(bucket: Bucket): Promise<readonly ChainEnd[]> {
  try {
    return (await readJson<{ ends?: ChainEnds }>(bucket, CHAIN_ENDS))?.ends?.chains ?? [];
  } catch (error) {
    if (error instanceof Unusable) return [];
    throw error;
  }
}

const UNFINISHED = 'report#unfinished';

/** Whether a restore found files here without their manifest. Nothing signed names them, so they may be written over. */
export const isUnfinished = async (table: Table, folder: string): Promise<boolean> =>
  Boolean(await table.get(UNFINISHED, folder));

export const markUnfinished = (table: Table, folder: string): Promise<void> =>
  table.putAll([{ pk: UNFINISHED, sk: folder, body: pack(true) }]);
