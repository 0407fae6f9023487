import { editionOn, type MarketDate, type ReferenceData, type TierEdition, venuesOf } from '@strikebook/rules';
import { recent } from '@strikebook/storage';
import type { MarketData } from '../market/market-data.ts';
import type { Revision, TierTableStore } from '../tier-tables/revisions.ts';
import type { IndexedTable } from '../tier-tables/tier-table.ts';
import { DayFacts } from './day-facts.ts';

export interface ValidationStore extends TierTableStore {
  market(): Promise<Market>;
}

/** Everything that decisions are made from, as of one moment. */
export class Market {
  readonly data: MarketData;
  readonly reference: ReferenceData;
  readonly venues: readonly string[];
  /** Those that this installation lists and signs for. */
  readonly ownVenues: readonly string[];
  /** The published tier tables. Empty when working from files, where each is computed as needed. */
  readonly revisions: readonly Revision[];
  readonly factsOn: (date: MarketDate) => Promise<DayFacts>;

  /** `tableFor` must give that very edition or nothing, so that no older table passes for it. */
  constructor(
    data: MarketData,
    revisions: readonly Revision[],
    tableFor: (edition: TierEdition) => Promise<IndexedTable | undefined>,
  ) {
    this.data = data;
    this.reference = data.reference;
    this.venues = venuesOf(data.reference.rulebooks);
    this.ownVenues = data.ownVenues;
    this.revisions = revisions;
    this.factsOn = recent(8, async (date) => {
      const { calendar } = data.reference;
      return DayFacts.load(data, date, calendar.covers(date) ? await tableFor(editionOn(calendar, date)) : undefined);
    });
  }
}
