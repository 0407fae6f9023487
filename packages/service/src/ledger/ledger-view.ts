import { classKey, type MarketDate, memo } from '@strikebook/rules';
import { CONCURRENCY, Log, type Table, Unavailable } from '@strikebook/storage';
import pMap from 'p-map';
import {
  type Change,
  changesOf,
  type ExpirationRange,
  type ListedSeries,
  SeriesIndex,
  type StoredEntry,
} from './series-index.ts';

export const ledgerLog = (table: Table, venue: string): Log<StoredEntry> => new Log(table, 'ledger', `log#${venue}`);

export const isListedOn = (
  { listingDate, expiration, delistedOn }: Pick<ListedSeries, 'listingDate' | 'expiration' | 'delistedOn'>,
  date: MarketDate,
): boolean => listingDate <= date && date <= expiration && !(delistedOn && delistedOn <= date);

/**
 * The spells for which series are listed. Changes take effect in the order of their dates, not of their recording,
 * so that a back-fill can bring a listing or a delisting forward.
 */
function spellsOf(changes: readonly Change[]): ListedSeries[] {
  const dateOf = (change: Change): string => ('listingDate' in change ? change.listingDate : String(change.delistedOn));
  const spells: ListedSeries[] = [];
  const open = new Map<string, number>();
  for (const change of changes.toSorted(
    (one, other) => dateOf(one).localeCompare(dateOf(other)) || one.sequence - other.sequence,
  )) {
    const id = `${change.expiration} ${change.strike}`;
    const at = open.get(id);
    if ('listingDate' in change) {
      if (at === undefined) open.set(id, spells.push(change) - 1);
    } else if (at !== undefined) {
      spells[at] = { ...(spells[at] as ListedSeries), delistedOn: change.delistedOn };
      open.delete(id);
    }
  }
  return spells;
}

/** A venue's ledger as of one entry: the index as far as it reached, and the entries after that. */
export class LedgerView {
  readonly log: Log<StoredEntry>;
  readonly index: SeriesIndex;
  readonly tail: StoredEntry[] = [];
  readonly #indexed: number;
  readonly #tailChanges = new Map<string, Change[]>();
  readonly #loaded = new Map<string, Change[]>();

  static async open(table: Table, venue: string): Promise<LedgerView> {
    const index = new SeriesIndex(table, venue);
    const view = new LedgerView(ledgerLog(table, venue), index, await index.indexedThrough());
    await view.catchUp();
    return view;
  }

  private constructor(log: Log<StoredEntry>, index: SeriesIndex, indexed: number) {
    this.log = log;
    this.index = index;
    this.#indexed = indexed;
  }

  get length(): number {
    return this.#indexed + this.tail.length;
  }

  /** Takes in newer entries. What was loaded from the index stays valid, so losing a race costs one query. */
  async catchUp(): Promise<void> {
    for await (const entry of this.log.after(this.length)) {
      this.tail.push(entry);
      for (const change of changesOf(entry)) memo(this.#tailChanges, classKey(change.symbol), () => []).push(change);
    }
  }

  /** Every series that a class has had in a range of expirations, delisted ones too, by expiration and strike. */
  async seriesOf(symbol: string, range: ExpirationRange = {}): Promise<ListedSeries[]> {
    const key = classKey(symbol);
    const name = `${key} ${range.from} ${range.through}`;
    const indexed =
      this.#loaded.get(name) ??
      (await this.index.changes(key, range)).filter(({ sequence }) => sequence <= this.#indexed);
    this.#loaded.set(name, indexed);
    const recent =
      this.#tailChanges
        .get(key)
        ?.filter(({ expiration }) => expiration >= (range.from ?? '') && expiration <= (range.through ?? '9')) ?? [];

    return spellsOf([...indexed, ...recent]).sort(
      (one, other) => one.expiration.localeCompare(other.expiration) || Number(one.strike) - Number(other.strike),
    );
  }

  /** What is listed for the classes and expirations of a batch, under `groupOf`. */
  async around(batch: readonly Grouped[]): Promise<Map<string, ListedSeries[]>> {
    const expirations = new Map<string, Set<MarketDate>>();
    for (const { symbol, expiration } of batch) memo(expirations, classKey(symbol), () => new Set()).add(expiration);
    const load = ([key, dates]: [string, Set<MarketDate>]): Promise<ListedSeries[]> => {
      const sorted = [...dates].sort();
      return this.seriesOf(key, { from: sorted[0], through: sorted.at(-1) });
    };
    const groups = new Map<string, ListedSeries[]>();
    for (const series of (await pMap(expirations, load, { concurrency: CONCURRENCY })).flat())
      memo(groups, groupOf(series), () => []).push(series);
    return groups;
  }

  async classKeys(): Promise<string[]> {
    return [...new Set([...(await this.index.classKeys()), ...this.#tailChanges.keys()])].sort();
  }

  /** False when another entry took the number. */
  async append(entry: StoredEntry): Promise<boolean> {
    if (!(await this.log.append(entry))) return false;
    try {
      const done = await this.index.indexedThrough();
      for (const each of [...this.tail, entry]) if (each.sequence > done) await this.index.add(each);
    } catch (error) {
      // The entry is committed. Readers see it in the tail, and the next writer indexes it.
      if (!(error instanceof Unavailable)) throw error;
    }
    return true;
  }
}

type Grouped = Pick<ListedSeries, 'symbol' | 'expiration'>;
export const groupOf = ({ symbol, expiration }: Grouped): string => `${classKey(symbol)} ${expiration}`;

/** Writes a venue's index again from its ledger. Returns the number of entries. */
export async function reindex(table: Table, venue: string): Promise<number> {
  const index = new SeriesIndex(table, venue);
  let length = 0;
  for await (const entry of ledgerLog(table, venue).after(0)) {
    await index.add(entry);
    length = entry.sequence;
  }
  return length;
}
