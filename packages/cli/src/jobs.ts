import { InvalidValue } from '@strikebook/rules';
import type { Jobs } from './ports.ts';

export interface Place {
  readonly data?: string | undefined;
  readonly api?: string | undefined;
}

export const noPlace = (): Error => new InvalidValue('This command needs --data DIR or --api URL.');

export async function withJobs<T>({ data, api }: Place, use: (jobs: Jobs) => Promise<T>, create = false): Promise<T> {
  if (api) return use((await import('./remote/remote-jobs.ts')).remoteJobs(api));
  if (!data) throw noPlace();
  const [{ withLocal }, { localJobs }] = await Promise.all([import('./local/runtime.ts'), import('./local/jobs.ts')]);
  return withLocal(data, { create }, (local) => use(localJobs(local)));
}
