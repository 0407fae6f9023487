import type { Status } from '../parts.tsx';
import type { Job } from './job.ts';

/** The outcomes that stop a batch. */
export const REFUSALS: readonly string[] = ['refused', 'not-listed'];

/** The API calls a row withheld whenever it could be recorded and was not, which is so of every good row of a dry run. */
export const labelOf = (outcome: string, { dryRun, terms }: Job): string =>
  outcome === 'withheld' && dryRun ? `to ${terms.action}` : outcome.replaceAll('-', ' ');

export function statusOf(outcome: string): Status {
  if (REFUSALS.includes(outcome)) return 'rejected';
  if (outcome.startsWith('only-in')) return 'undetermined';
  return outcome === 'withheld' ? 'listable' : 'listed';
}

/** Series on which the ledger and the chain agree are counted, but have no rows. */
export const outcomesWithRows = ({ result }: Job): [string, number][] =>
  Object.entries(result.outcomes).filter(([outcome, total]) => total > 0 && outcome !== 'in-both');

export const refusedIn = ({ result }: Job): number =>
  REFUSALS.reduce((sum, outcome) => sum + (result.outcomes[outcome] ?? 0), 0);
