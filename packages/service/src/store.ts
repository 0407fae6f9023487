import { type MarketDate, newYorkDate } from '@strikebook/rules';
import type { Adapters } from '@strikebook/storage';
import { Log, recent } from '@strikebook/storage';
import { KnownWeeklies } from './ledger/known-weeklies.ts';
import type { Import, Settings } from './market/imports.ts';
import { MarketData } from './market/market-data.ts';
import { compareChainEnds, compareImports, compareLengths } from './reports/behind.ts';
import type { Publication, ReportStore } from './reports/publication.ts';
import type { Revision } from './tier-tables/revisions.ts';
import { type IndexedTable, indexed, type TierTable } from './tier-tables/tier-table.ts';
import { Market } from './validation/market.ts';

/** An import needs no look at the journal, since it catches up with it. */
const COMPARISONS = {
  deciding: [compareLengths],
  importing: [compareChainEnds],
  recording: [compareChainEnds, compareImports],
};

/** One deployment's data, on AWS or in a local folder. It keeps what it has read, since stored values never change. */
export class Store implements ReportStore {
  readonly adapters: Adapters;
  readonly imports: Log<Import>;
  readonly revisions: Log<Revision>;
  readonly publications: Log<Publication>;
  readonly weeklies: KnownWeeklies;
  readonly #table = recent(4, async (blob: string) => indexed(await this.revisions.blobs.get<TierTable>(blob)));
  readonly #defaults: Settings | undefined;
  #data: MarketData | undefined;
  #market: Market | undefined;
  readonly #passed = new Set<unknown>();

  constructor(adapters: Adapters, defaults?: Settings) {
    this.#defaults = defaults;
    this.adapters = adapters;
    this.weeklies = new KnownWeeklies(adapters.table);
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

  async data(): Promise<MarketData> {
    const imports = await this.imports.all();
    if (this.#data?.imports !== imports) this.#data = new MarketData(imports, this.imports.blobs, this.#defaults);
    return this.#data;
  }

  /** Asks both logs for news on every call, so an import or a revision is seen by the very next request. */
  async market(): Promise<Market> {
    const [data, revisions] = await Promise.all([this.data(), this.revisions.all()]);
    if (this.#market?.data !== data || this.#market.revisions !== revisions) {
      this.#market = new Market(data, { revisions, load: (revision) => this.tierTable(revision) });
    }
    return this.#market;
  }

  async lastSealedAt(): Promise<string> {
    return (
      (await this.publications.all())
        .map(({ manifest }) => manifest.sealedAt)
        .sort()
        .at(-1) ?? ''
    );
  }

  /** Another table takes another process, so one good look at each is enough. */
  async refuseIfBehind(work: keyof typeof COMPARISONS): Promise<void> {
    const compares = COMPARISONS[work].filter((compare) => !this.#passed.has(compare));
    for (const compare of compares) {
      await compare(this);
      this.#passed.add(compare);
    }
  }

  tierTable({ blob }: Revision): Promise<IndexedTable> {
    return this.#table(blob);
  }
}
