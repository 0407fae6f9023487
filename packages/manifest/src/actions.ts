import type { Decision } from '@strikebook/rules';
import type { Adoption, Delisting, LedgerEntry, Listing, Recheck } from './ledger-entry.ts';

/** One thing that an entry did to one series. Exactly one of the last four is there. */
export interface Action {
  readonly entry: LedgerEntry;
  readonly series: { readonly symbol: string; readonly expiration: string; readonly strike: string };
  readonly listing?: Listing;
  readonly delisting?: Delisting;
  readonly adoption?: Adoption;
  readonly recheck?: Recheck;
}

export const actionsOf = (entry: LedgerEntry): Action[] => [
  ...entry.listings.map((listing) => ({ entry, series: listing.decision, listing })),
  ...(entry.adoptions ?? []).map((adoption) => ({ entry, series: adoption, adoption })),
  ...entry.delistings.map((delisting) => ({ entry, series: delisting, delisting })),
  ...(entry.rechecks ?? []).map((recheck) => ({ entry, series: recheck.decision, recheck })),
];

export function actionName({ listing, adoption, recheck }: Action): string {
  if (recheck) return recheck.failures.length > 0 ? 'invalidated' : 'revalidated';
  return listing ? 'list' : adoption ? 'adopt' : 'delist';
}

export const decisionOf = ({ listing, recheck }: Action): Decision | undefined => (listing ?? recheck)?.decision;

/** The day on which it took effect, which for a back-fill is not its manifest's. */
export const actionDate = (action: Action): string =>
  decisionOf(action)?.listingDate ?? ((action.adoption ?? action.delisting)?.date as string);
