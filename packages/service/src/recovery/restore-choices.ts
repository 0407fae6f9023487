import { AMENDMENTS, canonical, type ListingsSubject, type NamedFile, sha256 } from '@strikebook/manifest';
import { type Amendment, rulebookOn } from '@strikebook/rules';
import type { Run } from '@strikebook/storage';
import { putBack } from '../market/import-journal.ts';
import type { Import, Part } from '../market/imports.ts';
import type { MarketStore } from '../market/market-store.ts';
import { type SignedReport, signedHash, signedText } from './signed-reports.ts';

/** The operator's amendments and own venues, where the inbox has lost them, from the reports that name them. */
export async function restoreChoices(store: MarketStore, reports: readonly SignedReport[], run: Run): Promise<void> {
  const days = reports.filter(({ manifest }) => manifest.kind === 'listings' && manifest.format > 1);
  async function add(kind: Import['kind'], file: NamedFile, receivedAt: string, content: Partial<Part>): Promise<void> {
    const parts = [{ period: '', blob: '', rows: 1, classes: 0, files: [0], ...content }];
    const sequence = (await store.imports.length()) + 1;
    await putBack(
      store,
      { sequence, kind, request: `restored ${file.sha256}`, receivedAt, effective: null, files: [file], parts },
      run,
    );
  }

  const withTexts = days.findLast((report) => signedHash(report, AMENDMENTS));
  const texts: (Amendment & NamedFile & { receivedAt: string })[] = withTexts
    ? JSON.parse(await signedText(await store.adapters.reports(), withTexts, AMENDMENTS))
    : [];
  for (const { name, sha256, receivedAt, ...amendment } of texts) {
    if (!(await store.data()).amendments.some((each) => each.sha256 === sha256))
      await add('amendments', { name, sha256 }, receivedAt, { amendment });
  }

  const newest = days.at(-1)?.manifest as (ListingsSubject & { sealedAt: string }) | undefined;
  const data = await store.data();
  if (!newest || newest.venues.length === 0 || data.parts('settings').length > 0) return;
  const own = data.ownVenues.filter((venue) => rulebookOn(data.reference.rulebooks, venue, newest.date));
  const isNewer = data.amendments.some(({ receivedAt }) => receivedAt > newest.sealedAt);
  // A later amendment may have added a venue, and a stack's own default may have been changed on purpose.
  if (own.join() === newest.venues.join() || isNewer || data.defaults.venues !== 'all') return;
  const settings = { venues: newest.venues };
  await add('settings', { name: 'settings.json', sha256: sha256(canonical(settings)) }, newest.sealedAt, { settings });
}
