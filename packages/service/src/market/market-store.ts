import type { MarketDate } from '@strikebook/rules';
import type { Adapters, Log } from '@strikebook/storage';
import type { Import } from './imports.ts';
import type { MarketData } from './market-data.ts';

/** What the first stage needs of the store. Each later stage adds to it. */
export interface MarketStore {
  readonly adapters: Adapters;
  readonly imports: Log<Import>;
  /** With every import that has been acknowledged. */
  data(): Promise<MarketData>;
  now(): Date;
  today(): MarketDate;
}
