import type { MarketDate } from '@strikebook/rules';
import { CHAIN_ENDS, type ChainEnds } from './chain-ends.ts';
import { type Chains, checkThrough, checkTierTablePins, checkVenues } from './chains.ts';
import { checkEnds, NO_ENDS, unknownVenue } from './check-ends.ts';
import type { Copy } from './copy.ts';
import type { Finding } from './finding.ts';
import { chainFolder, TIER_TABLES } from './manifest.ts';

interface Evidence {
  readonly ends: ChainEnds | undefined;
  readonly needsEnds: boolean;
  readonly through: MarketDate | undefined;
  /** Folders that have a finding, and chains that do not extend the checkpoint. */
  readonly blamed: ReadonlySet<string>;
  readonly diverged: readonly string[];
}

/** Whether every chain goes as far as the chain ends, the other chains and the caller say. */
export function checkReach(copy: Copy, chains: Chains, evidence: Evidence): Finding[] {
  const { ends, needsEnds, through, blamed, diverged } = evidence;
  const { venue } = copy;
  if (venue && !chains.has(venue) && !ends?.chains.some(({ chain }) => chain === venue))
    return [unknownVenue(venue, ends)];

  const early = through && (!venue || chains.has(venue)) ? checkThrough(chains, through, venue) : [];
  // Signed ends may show a venue behind the others, since each is sealed apart.
  const behind = needsEnds || venue ? [] : checkVenues(chains);
  // One finding for each venue: a gap if its chain is absent, and otherwise that it ends early.
  const absent = behind.filter(({ path }) => ![...chains.keys()].map(chainFolder).includes(path));
  const ofVenues = new Map([...behind, ...early, ...absent].map((finding) => [finding.path, finding]));
  const shortfalls = [...(copy.answersFor(TIER_TABLES) ? checkTierTablePins(chains) : []), ...ofVenues.values()];
  if (!ends) return needsEnds && !copy.has(CHAIN_ENDS) ? [...shortfalls, NO_ENDS] : shortfalls;

  const isOpen = (chain: string): boolean => copy.answersFor(chain) && !diverged.includes(chain);
  const open = new Map([...chains].filter(([chain]) => isOpen(chain)));
  return checkEnds(
    ends.chains.filter(({ chain }) => isOpen(chain)),
    open,
    blamed,
    shortfalls,
  );
}
