import { type LedgerEntry, sha256 } from '@strikebook/manifest';
import { classKey, type MarketDate, memo } from '@strikebook/rules';
import { type Item, OutOfTime, pack, type Run, sequenceKey, type Table, UNWATCHED, unpack } from '@strikebook/storage';
import { ledgerLog, partOf, partsIn, type StoredEntry } from './entries.ts';
import { type Change, changesOf, inOrder } from './spells.ts';

/** Keeps an item under DynamoDB's size, even when every series has its own long override. */
const CHANGES_PER_ITEM = { plain: 1000, worded: 150 };

export interface ExpirationRange {
  readonly from?: MarketDate | undefined;
  readonly through?: MarketDate | undefined;
}

export const within =
  ({ from, through }: ExpirationRange) =>
  ({ expiration }: Change): boolean =>
    expiration >= (from ?? '') && expiration <= (through ?? '9');

/** How far the index reaches: whole entries, and parts of the next. */
interface Reach {
  readonly entries: number;
  readonly parts: number;
}

/**
 * A venue's ledger by class and expiration, so that no append reads the whole ledger. Every item follows from one
 * entry alone, so anyone may write it again at any time. An item holds expirations of one year, under the last of them.
 */
export class SeriesIndex {
  readonly #table: Table;
  readonly #venue: string;
  readonly #pk: string;

  /** The one that readers and writers use. */
  static async live(table: Table, venue: string): Promise<SeriesIndex> {
    return new SeriesIndex(table, venue, await liveGeneration(table, venue));
  }

  constructor(table: Table, venue: string, generation: number) {
    this.#table = table;
    this.#venue = venue;
    this.#pk = generation > 0 ? `ledger-index#${venue}#${generation}` : `ledger-index#${venue}`;
  }

  /** A slow writer may lower it, which only costs a rereading. */
  async reach(): Promise<Reach> {
    const item = await this.#table.get(this.#pk, 'through');
    const reach = item ? unpack<Reach | number>(item.body) : 0;
    return typeof reach === 'number' ? { entries: reach, parts: 0 } : reach;
  }

  /** All earlier entries must be in the index already, and the parts that are `done`. */
  async add(entry: StoredEntry, done = 0, run: Run = UNWATCHED): Promise<void> {
    const [log, parts] = [ledgerLog(this.#table, this.#venue), partsIn(entry)];
    for (let part = done + 1; part <= parts; part++) {
      const items = this.#itemsOf(await partOf(log, entry, part));
      if (entry.idempotency && part === parts)
        items.push({ pk: keyPartition(entry.idempotency.key), sk: this.#venue, body: pack(entry.sequence) });
      await this.#table.putAll(items);
      const reach: Reach =
        part < parts ? { entries: entry.sequence - 1, parts: part } : { entries: entry.sequence, parts: 0 };
      await this.#table.putAll([{ pk: this.#pk, sk: 'through', body: pack(reach) }]);
      run.progress(`Indexing entry ${entry.sequence} of ${this.#venue}: part ${part} of ${parts}`);
      if (part < parts && run.timeIsUp())
        throw new OutOfTime(`Entry ${entry.sequence} of ${this.#venue} is not yet indexed`);
    }
  }

  /** Indexes every entry that is not yet. Returns the number of entries. */
  async catchUp(run: Run = UNWATCHED): Promise<number> {
    let { entries, parts } = await this.reach();
    const from = entries;
    for await (const entry of ledgerLog(this.#table, this.#venue).after(entries)) {
      if (entries > from && run.timeIsUp())
        throw new OutOfTime(`${this.#venue} is indexed through entry ${entries} so far`);
      await this.add(entry, parts, run);
      [entries, parts] = [entry.sequence, 0];
    }
    return entries;
  }

  #itemsOf(entry: LedgerEntry): Item[] {
    const groups = new Map<string, Change[]>();
    for (const change of changesOf(entry))
      memo(groups, `${classKey(change.symbol)} ${change.expiration.slice(0, 4)}`, () => []).push(change);
    const items: Item[] = [];
    const classes = new Set<string>();
    const most =
      CHANGES_PER_ITEM[entry.rechecks || entry.listings.some(({ override }) => override) ? 'worded' : 'plain'];
    for (const [group, changes] of groups) {
      const [key = ''] = group.split(' ');
      classes.add(key);
      changes.sort((one, other) => inOrder(one.expiration, other.expiration));
      for (let at = 0; at < changes.length; at += most) {
        const held = changes.slice(at, at + most);
        const sk = `${held.at(-1)?.expiration}#${sequenceKey(entry.sequence)}#${entry.part ?? 1}-${at}`;
        items.push({ pk: `${this.#pk}#class#${key}`, sk, body: pack(held) });
      }
    }
    const present = pack(true);
    for (const key of classes) items.push({ pk: `${this.#pk}#classes`, sk: key, body: present });
    for (const group of new Set(
      entry.rechecks?.map(({ decision }) => `${decision.expiration} ${classKey(decision.symbol)}`),
    ))
      items.push({ pk: `${this.#pk}#findings`, sk: group, body: present });
    return items;
  }

  async changes(key: string, range: ExpirationRange): Promise<Change[]> {
    const { from, through } = range;
    const changes: Change[] = [];
    if (from && through && from > through) return changes;
    const keys = { from, through: through && `${through.slice(0, 4)}~` };
    for await (const { body } of this.#table.query(`${this.#pk}#class#${key}`, keys))
      changes.push(...unpack<Change[]>(body).filter(within(range)));
    return changes;
  }

  async classKeys(from?: string, most?: number): Promise<string[]> {
    const keys: string[] = [];
    for await (const { sk } of this.#table.query(`${this.#pk}#classes`, { from, limit: most }))
      if (keys.push(sk) === most) break;
    return keys;
  }

  async classesWithFindings(from: MarketDate): Promise<string[]> {
    const keys: string[] = [];
    for await (const { sk } of this.#table.query(`${this.#pk}#findings`, { from }))
      keys.push(sk.split(' ')[1] as string);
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

const GENERATIONS = 'ledger-index#generation';

async function liveGeneration(table: Table, venue: string): Promise<number> {
  const item = await table.get(GENERATIONS, venue);
  return item ? unpack<number>(item.body) : 0;
}

/**
 * Makes a venue's index again beside the live one, going on from any earlier attempt, and then switches to it. An entry
 * that comes in meanwhile is beyond the new one's reach, so readers find it in the tail. Returns the number of entries.
 */
export async function reindex(table: Table, venue: string, run: Run = UNWATCHED): Promise<number> {
  const generation = (await liveGeneration(table, venue)) + 1;
  const entries = await new SeriesIndex(table, venue, generation).catchUp(run);
  await table.putAll([{ pk: GENERATIONS, sk: venue, body: pack(generation) }]);
  return entries;
}
