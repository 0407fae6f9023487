import type { ValidationStore } from '../validation/market.ts';
import type { KnownWeeklies } from './known-weeklies.ts';

export interface LedgerStore extends ValidationStore {
  readonly weeklies: KnownWeeklies;
  /** The latest time in any manifest, or empty. */
  lastSealedAt(): Promise<string>;
  /** Throws if the buckets show that the table has lost something on which this work rests. */
  refuseIfBehind(work: 'deciding' | 'importing' | 'recording'): Promise<void>;
}
