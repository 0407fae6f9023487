import type { Source } from '@strikebook/files';
import { InvalidValue } from '@strikebook/rules';
import type { ImportRequest, Receipt } from '@strikebook/service';
import type { RolledOver } from '../../../functions/rollover/handler.ts';
import type { Sealed } from '../../../functions/seal/handler.ts';

export interface Place {
  readonly data?: string | undefined;
  readonly api?: string | undefined;
}

export interface ImportOutcome {
  readonly receipt: Receipt;
  readonly revised: readonly RolledOver[];
}

/** The work of the three job functions, on a local store or a deployed stack. */
export interface Jobs {
  import(request: Omit<ImportRequest, 'files'>, sources: readonly Source[]): Promise<ImportOutcome>;
  rollover(request: { date?: string | undefined }): Promise<readonly RolledOver[]>;
  seal(request: { date?: string | undefined; rebuild?: boolean | undefined }): Promise<readonly Sealed[]>;
}

export const noPlace = (): Error => new InvalidValue('This command needs --data DIR or --api URL.');

export async function withJobs<T>({ data, api }: Place, use: (jobs: Jobs) => Promise<T>, create = false): Promise<T> {
  if (api) return use((await import('./remote/remote-jobs.ts')).remoteJobs(api));
  if (!data) throw noPlace();
  const [{ withLocal }, { localJobs }] = await Promise.all([import('./local/runtime.ts'), import('./local/jobs.ts')]);
  return withLocal(data, { create }, (local) => use(localJobs(local)));
}
