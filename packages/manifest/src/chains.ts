import { type MarketDate, memo } from '@strikebook/rules';
import type { Finding } from './finding.ts';
import { chainFolder, chainOf, folderOf, type HashedManifest, MANIFEST, TIER_TABLES } from './manifest.ts';

export interface Link extends HashedManifest {
  readonly folder: string;
  /** False after a bad signature. Its hash is then not compared, since that would only report the same change twice. */
  readonly intact: boolean;
}

export type Chains = ReadonlyMap<string, readonly Link[]>;

export const numbers = (first: number, last: number): string => `number ${first}${last > first ? ` to ${last}` : ''}`;

export function chainsOf(links: readonly Link[]): Map<string, Link[]> {
  const chains = new Map<string, Link[]>();
  for (const link of links.toSorted((one, other) => one.manifest.sequence - other.manifest.sequence)) {
    memo(chains, chainOf(link.manifest), () => []).push(link);
  }
  return chains;
}

export function checkChain(name: string, links: readonly Link[]): Finding[] {
  return links.flatMap((link, at): Finding[] => {
    const { manifest } = link;
    const before = links[at - 1];
    const found = (code: Finding['code'], message: string): Finding[] => [
      { code, path: `${link.folder}/${MANIFEST}`, message },
    ];
    const expected = (before?.manifest.sequence ?? 0) + 1;
    if (!link.intact) return [];
    if (manifest.sequence < expected)
      return found('fork', `Number ${manifest.sequence} of the ${name} chain is also in ${before?.folder}.`);
    if (manifest.sequence > expected)
      return found('gap', `The ${name} chain lacks ${numbers(expected, manifest.sequence - 1)}.`);
    if (link.folder !== folderOf(manifest))
      return found('unlisted-file', `This manifest belongs in ${folderOf(manifest)}.`);
    if (before?.intact === false) return [];
    if (manifest.previous !== (before?.sha256 ?? null))
      return found('fork', `It follows another manifest than ${before ? `the one in ${before.folder}` : 'none'}.`);
    if (manifest.kind !== 'listings') return [];
    const next = before?.manifest.kind === 'listings' ? before.manifest.ledger.last + 1 : 1;
    if (manifest.ledger.first === next) return [];
    return found(
      manifest.ledger.first > next ? 'gap' : 'fork',
      `Its ledger range starts at ${manifest.ledger.first}, not ${next}.`,
    );
  });
}

/** The daily manifests vouch for the tier table chain as far as it had come. */
export function checkTierTablePins(chains: Chains): Finding[] {
  const tables = new Map(chains.get(TIER_TABLES)?.map((link) => [link.manifest.sequence, link]));
  const end = chains.get(TIER_TABLES)?.at(-1)?.manifest.sequence ?? 0;
  const findings = new Map<number, Finding>();
  for (const { manifest, folder, intact } of [...chains.values()].flat()) {
    const pin = intact && manifest.kind === 'listings' ? manifest.tierTables : null;
    if (!pin || findings.has(pin.sequence)) continue;
    const pinned = tables.get(pin.sequence);
    if (pin.sequence > end)
      findings.set(pin.sequence, {
        code: 'gap',
        path: TIER_TABLES,
        message: `The chain ends at number ${end}, but ${folder} names number ${pin.sequence}.`,
      });
    else if (pinned?.intact && pinned.sha256 !== pin.sha256)
      findings.set(pin.sequence, {
        code: 'fork',
        path: `${pinned.folder}/${MANIFEST}`,
        message: `${folder} names another manifest with this number.`,
      });
  }
  return [...findings.values()];
}

const lastDayOf = (chains: Chains, venue: string): string | undefined => {
  const manifest = chains.get(venue)?.at(-1)?.manifest;
  return manifest?.kind === 'listings' ? manifest.date : undefined;
};

/** Each daily manifest names every venue of its day. These venues are named on a later day than their chain reaches. */
export function laggingVenues(chains: Chains): Map<string, string> {
  const named = new Map<string, string>();
  for (const { manifest, intact } of [...chains.values()].flat()) {
    if (!intact || manifest.kind !== 'listings') continue;
    for (const venue of manifest.venues)
      if (manifest.date > (named.get(venue) ?? lastDayOf(chains, venue) ?? '')) named.set(venue, manifest.date);
  }
  return named;
}

/** For a bucket with no signed ends. */
export const checkVenues = (chains: Chains): Finding[] =>
  [...laggingVenues(chains)].map(([venue, date]) => ({
    code: 'gap',
    path: chainFolder(venue),
    message: chains.has(venue)
      ? `Other manifests name ${venue} on ${date}, but its chain ends on ${lastDayOf(chains, venue)}.`
      : `Other manifests name ${venue}, but its whole chain is absent. For a copy of one venue, add --venue.`,
  }));

/** A whole earlier state of the bucket is flawless in itself, so the caller says how far the chains must reach. */
export function checkThrough(chains: Chains, through: MarketDate, only?: string): Finding[] {
  const days = [...chains.values()].flat().flatMap(({ manifest }) => (manifest.kind === 'listings' ? [manifest] : []));
  if (days.length === 0)
    return [
      {
        code: 'ends-early',
        path: 'manifests',
        message: `There is no daily manifest, and they should reach ${through}.`,
      },
    ];
  const lastDays = new Map(days.map((day) => [day.venue, day]));
  // A venue that the newest manifests no longer name has left the installation, and its chain has ended.
  const newest = [...lastDays.values()]
    .map(({ date }) => date)
    .sort()
    .at(-1);
  const signedFor = new Set(
    [...lastDays.values()].filter(({ date }) => date === newest).flatMap(({ venues }) => venues),
  );
  return (only ? [only] : [...signedFor].sort()).flatMap((venue): Finding[] => {
    const last = lastDays.get(venue);
    if (last && last.nextBusinessDay > through) return [];
    const message = `The ${venue} chain ${last ? `ends on ${last.date}` : 'has no manifest'}, and should reach ${through}.`;
    return [{ code: 'ends-early', path: chainFolder(venue), message }];
  });
}
