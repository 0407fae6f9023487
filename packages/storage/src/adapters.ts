import type { Bucket } from './bucket.ts';
import type { Signer } from './signer.ts';
import type { Table } from './table.ts';

/** All but the table come on demand, so that a plain read loads no other client. */
export interface Adapters {
  readonly table: Table;
  readonly inbox: () => Promise<Bucket>;
  readonly reports: () => Promise<Bucket>;
  readonly signer: () => Promise<Signer>;
  readonly now?: () => Date;
}
