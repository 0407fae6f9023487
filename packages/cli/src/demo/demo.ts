import type { Client } from '@strikebook/api';
import type { MarketDate } from '@strikebook/rules';
import type { LocalRuntime } from '../local/runtime.ts';

export interface Demo {
  readonly local: LocalRuntime;
  readonly folder: string;
  readonly api: Client;
  /** The latest business day. */
  readonly date: MarketDate;
  /** The furthest open Friday weekly. */
  readonly far: MarketDate;
}

export const VENUE = 'MEMX';
