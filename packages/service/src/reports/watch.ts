import { TIER_TABLES } from '@strikebook/manifest';
import { editionOn, newYorkDate, rulebookOn } from '@strikebook/rules';
import { ledgerLog } from '../ledger/entries.ts';
import { aboutInvalidListings, invalidListings } from '../ledger/invalid-listings.ts';
import { aboutLostEntries } from '../ledger/notes.ts';
import { latestRevision } from '../tier-tables/revisions.ts';
import type { ReportStore } from './publication.ts';
import { lastOf } from './publication.ts';
import { lastDaily } from './seal.ts';
import { writtenThrough } from './write-reports.ts';

export const CONCERNS = [
  'tierTableOverdue',
  'tierTableIncomplete',
  'manifestOverdue',
  'manifestIncomplete',
  'listingInvalid',
] as const;

/** Leaves the scheduled jobs time to run and be retried. */
const GRACE_MS = 3_600_000;

/** What should have happened by now and has not, in sentences. It looks at the store, so it also sees a job that never ran. */
export async function watch(store: ReportStore): Promise<Record<(typeof CONCERNS)[number], string[]>> {
  const [market, publications] = await Promise.all([store.market(), store.publications.all()]);
  const { reference, revisions, ownVenues } = market;
  const settled = new Date(store.now().getTime() - GRACE_MS);
  const isOld = (time: string | undefined): boolean => time !== undefined && time < settled.toISOString();
  const day = newYorkDate(settled);
  const edition = editionOn(reference.calendar, day);
  const table = latestRevision(revisions, edition);

  const due = reference.calendar.previous(day);
  const manifestOverdue: string[] = [];
  const manifestIncomplete = await aboutLostEntries(store.adapters);
  for (const venue of ownVenues.filter((each) => rulebookOn(reference.rulebooks, each, due))) {
    const last = lastDaily(publications, venue);
    if (!last || last.date < due) manifestOverdue.push(`${venue} has no manifest for ${due}.`);
    for await (const entry of ledgerLog(store.adapters.table, venue).after(last?.ledger.last ?? 0)) {
      // One recorded after the evening's seal waits for the next.
      if (entry.date >= day || newYorkDate(new Date(Date.parse(entry.recordedAt) + 4 * GRACE_MS)) >= day) continue;
      manifestIncomplete.push(`Entry ${entry.sequence} of the ${venue} ledger is not sealed.`);
      break;
    }
  }
  if (isOld(revisions[lastOf(publications, TIER_TABLES)?.manifest.sequence ?? 0]?.publishedAt))
    manifestIncomplete.push('A tier table is not signed.');
  if (isOld(publications[await writtenThrough(store)]?.manifest.sealedAt))
    manifestIncomplete.push('A signed manifest is not in the bucket.');
  return {
    tierTableOverdue: table ? [] : [`The ${edition.edition} tier table of ${edition.quarter} is not published.`],
    tierTableIncomplete: [...(table?.gaps ?? [])],
    manifestOverdue,
    manifestIncomplete,
    listingInvalid: aboutInvalidListings(await invalidListings(store, market)),
  };
}
