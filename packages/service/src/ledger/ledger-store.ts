import type { ValidationStore } from '../validation/market.ts';
import type { KnownWeeklies } from './known-weeklies.ts';

export interface LedgerStore extends ValidationStore {
  readonly weeklies: KnownWeeklies;
  /** The latest time in any manifest, or empty. */
  lastSealedAt(): Promise<string>;
  /** Throws if the table has lost signed reports, whose numbers it would give again, or by default imports too. */
  refuseIfBehind(what?: 'reports'): Promise<void>;
}
