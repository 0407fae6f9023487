import type { LedgerEntry } from '@strikebook/manifest';
import { sha256 } from '@strikebook/manifest';
import { classKey, type ExpirationKind, type MarketDate, memo } from '@strikebook/rules';
import type { Item, Table } from '@strikebook/storage';
import { pack, sequenceKey, unpack } from '@strikebook/storage';

/** An entry as stored. The idempotency record is the caller's business, and is not published. */
export interface StoredEntry extends LedgerEntry {
  readonly idempotency?: { readonly key: string; readonly request: string; readonly answer: string } | undefined;
}

export interface ListedSeries {
  readonly symbol: string;
  readonly expiration: MarketDate;
  readonly strike: string;
  readonly listingDate: MarketDate;
  readonly kind: ExpirationKind | null;
  readonly matching: boolean;
  readonly intraday: boolean;
  readonly late: boolean;
  readonly override: string | null;
  readonly sequence: number;
  readonly recordedAt: string;
  readonly caller: string;
  /** The first day on which it is no longer listed. */
  readonly delistedOn: MarketDate | null;
}

export type Change = ListedSeries | Pick<ListedSeries, 'symbol' | 'expiration' | 'strike' | 'sequence' | 'delistedOn'>;

export function changesOf({ listings, delistings, sequence, recordedAt, caller }: LedgerEntry): Change[] {
  return [
    ...listings.map(
      ({ decision: { symbol, expiration, strike, listingDate, facts }, matching, intraday, late, override }) => ({
        symbol,
        expiration: expiration as MarketDate,
        strike,
        listingDate: listingDate as MarketDate,
        kind: facts.kind,
        matching,
        intraday,
        late,
        override,
        sequence,
        recordedAt,
        caller,
        delistedOn: null,
      }),
    ),
    ...delistings.map(({ symbol, expiration, strike, date }) => ({
      symbol,
      expiration,
      strike,
      sequence,
      delistedOn: date,
    })),
  ];
}

/** Keeps an item under DynamoDB's size, even when every series has its own long override. */
const CHANGES_PER_ITEM = 150;

export interface ExpirationRange {
  readonly from?: MarketDate | undefined;
  readonly through?: MarketDate | undefined;
}

/**
 * A venue's ledger by class and expiration, so that no append reads the whole ledger. Every item follows from one
 * entry alone, so anyone may write it again at any time.
 */
export class SeriesIndex {
  readonly #table: Table;
  readonly #venue: string;
  readonly #pk: string;

  constructor(table: Table, venue: string) {
    this.#table = table;
    this.#venue = venue;
    this.#pk = `ledger-index#${venue}`;
  }

  /** Entries up to this number are in the index. A slow writer may lower it, which only costs a rereading. */
  async indexedThrough(): Promise<number> {
    const item = await this.#table.get(this.#pk, 'through');
    return item ? unpack<number>(item.body) : 0;
  }

  /** All earlier entries must be in the index already. */
  async add(entry: StoredEntry): Promise<void> {
    const groups = new Map<string, Change[]>();
    for (const change of changesOf(entry))
      memo(groups, `${classKey(change.symbol)} ${change.expiration}`, () => []).push(change);
    const items: Item[] = [];
    const classes = new Set<string>();
    for (const [group, changes] of groups) {
      const [key = '', expiration] = group.split(' ');
      classes.add(key);
      for (let at = 0; at < changes.length; at += CHANGES_PER_ITEM) {
        const sk = `${expiration}#${sequenceKey(entry.sequence)}#${sequenceKey(at)}`;
        items.push({ pk: `${this.#pk}#class#${key}`, sk, body: pack(changes.slice(at, at + CHANGES_PER_ITEM)) });
      }
    }
    const present = pack(true);
    for (const key of classes) items.push({ pk: `${this.#pk}#classes`, sk: key, body: present });
    if (entry.idempotency)
      items.push({ pk: keyPartition(entry.idempotency.key), sk: this.#venue, body: pack(entry.sequence) });
    await this.#table.putAll(items);
    await this.#table.putAll([{ pk: this.#pk, sk: 'through', body: pack(entry.sequence) }]);
  }

  async changes(key: string, { from, through }: ExpirationRange): Promise<Change[]> {
    const changes: Change[] = [];
    if (from && through && from > through) return changes;
    for await (const { body } of this.#table.query(`${this.#pk}#class#${key}`, {
      from,
      through: through && `${through}~`,
    }))
      changes.push(...unpack<Change[]>(body));
    return changes;
  }

  async classKeys(): Promise<string[]> {
    const keys: string[] = [];
    for await (const { sk } of this.#table.query(`${this.#pk}#classes`)) keys.push(sk);
    return keys;
  }

  /** The entries that used an idempotency key, by venue. */
  async usesOf(key: string): Promise<Map<string, number>> {
    const uses = new Map<string, number>();
    for await (const { sk, body } of this.#table.query(keyPartition(key))) uses.set(sk, unpack<number>(body));
    return uses;
  }
}

const keyPartition = (key: string): string => `ledger-index#key#${sha256(key)}`;
