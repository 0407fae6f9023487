import { type MarketDate, newYorkDate } from '@strikebook/rules';
import type { Bucket, Signer, Table } from '@strikebook/storage';
import { Log, recent } from '@strikebook/storage';
import { type IndexedTable, indexed } from './market/day-facts.ts';
import type { Import } from './market/imports.ts';
import { Market } from './market/market.ts';
import { MarketData } from './market/market-data.ts';
import type { Publication } from './reports/publication.ts';
import { latestRevision, type Revision } from './tier-tables/revisions.ts';
import type { TierTable } from './tier-tables/tier-table.ts';

/** All but the table come on demand, so that a validation loads no other client. */
export interface Adapters {
  readonly table: Table;
  readonly inbox: () => Promise<Bucket>;
  readonly reports: () => Promise<Bucket>;
  readonly signer: () => Promise<Signer>;
  readonly now?: () => Date;
}

/** One deployment's data, on AWS or in a local folder. It keeps what it has read, since stored values never change. */
export class Store {
  readonly adapters: Adapters;
  readonly imports: Log<Import>;
  readonly revisions: Log<Revision>;
  readonly publications: Log<Publication>;
  readonly #table = recent(4, async (blob: string) => indexed(await this.revisions.blobs.get<TierTable>(blob)));
  #market: Market | undefined;

  constructor(adapters: Adapters) {
    this.adapters = adapters;
    this.imports = new Log(adapters.table, 'import');
    this.revisions = new Log(adapters.table, 'tier-table');
    this.publications = new Log(adapters.table, 'report');
  }

  now(): Date {
    return this.adapters.now?.() ?? new Date();
  }

  today(): MarketDate {
    return newYorkDate(this.now());
  }

  /** Asks both logs for news on every call, so an import or a revision is seen by the very next request. */
  async market(): Promise<Market> {
    const [imports, revisions] = await Promise.all([this.imports.all(), this.revisions.all()]);
    const data =
      this.#market?.data.imports === imports ? this.#market.data : new MarketData(imports, this.imports.blobs);
    if (this.#market?.data !== data || this.#market.revisions !== revisions) {
      this.#market = new Market(data, revisions, async (edition) => {
        const revision = latestRevision(revisions, edition);
        return revision && this.tierTable(revision);
      });
    }
    return this.#market;
  }

  tierTable({ blob }: Revision): Promise<IndexedTable> {
    return this.#table(blob);
  }
}
