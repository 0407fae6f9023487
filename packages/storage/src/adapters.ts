import type { KeyObject } from 'node:crypto';
import type { Bucket } from './bucket.ts';
import type { Signer } from './signer.ts';
import type { Table } from './table.ts';

/** All but the table come on demand, so that a plain read loads no other client. */
export interface Adapters {
  readonly table: Table;
  readonly inbox: () => Promise<Bucket>;
  readonly reports: () => Promise<Bucket>;
  readonly signer: () => Promise<Signer>;
  /** Of every key that this installation has signed with. Without it, only the signer's is trusted. */
  readonly publicKeys?: () => Promise<readonly KeyObject[]>;
  /** Hears of a write that failed after its entry was committed, and so fails no request. */
  readonly writeFailed?: (what: 'index' | 'note', error: Error) => void;
  readonly now?: () => Date;
}
