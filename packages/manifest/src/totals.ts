import type { LedgerEntry } from './ledger-entry.ts';
import type { ListingsSubject } from './manifest.ts';

/** What a manifest says of its entries. */
export type Totals = Required<
  Pick<ListingsSubject, 'listings' | 'adopted' | 'invalidated' | 'listingDates' | 'delistingDates'>
>;

export const NO_TOTALS: Totals = { listings: 0, adopted: 0, invalidated: 0, listingDates: [], delistingDates: [] };

export const withEntry = (
  totals: Totals,
  { listings, delistings, adoptions = [], rechecks = [] }: LedgerEntry,
): Totals => ({
  listings: totals.listings + listings.length,
  adopted: totals.adopted + adoptions.length,
  invalidated: totals.invalidated + rechecks.filter(({ failures }) => failures.length > 0).length,
  delistingDates: [...new Set([...totals.delistingDates, ...delistings.map(({ date }) => date)])].sort(),
  listingDates: [
    ...new Set([
      ...totals.listingDates,
      ...listings.map(({ decision }) => decision.listingDate),
      ...adoptions.map(({ date }) => date),
    ]),
  ].sort(),
});
