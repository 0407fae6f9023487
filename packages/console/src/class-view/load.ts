import type { Output } from '@strikebook/api';
import { api, type Decision, type Rulebook } from '../api.ts';
import type { Status } from '../parts.tsx';

export interface Place {
  readonly venue: string;
  readonly date: string;
}

export interface ClassQuery extends Place {
  readonly symbol: string;
  readonly around: string | undefined;
  readonly all: boolean;
  /** The venue and date that were shown before. */
  readonly was: Place | undefined;
}

export interface Cell {
  readonly decision: Decision;
  readonly listing: Output<'listings'>['series'][number] | undefined;
  readonly status: Status;
  /** Set when the verdict was another at the place shown before. */
  readonly was: Decision['verdict'] | undefined;
}

export interface ClassData {
  readonly query: ClassQuery;
  readonly facts: Output<'classFacts'>;
  readonly factsBefore: Output<'classFacts'> | undefined;
  readonly rulebook: Rulebook | undefined;
  readonly bands: readonly string[];
  readonly open: Output<'expirations'>;
  readonly expirations: Output<'expirations'>['expirations'];
  /** Highest first. */
  readonly strikes: readonly string[];
  readonly cells: ReadonlyMap<string, Cell>;
}

const ROWS = 15;
const COLUMNS = 9;
const MOST_COLUMNS = 100;

export const cellId = ({ expiration, strike }: { expiration: string; strike: string }): string =>
  `${expiration}_${strike}`;

export async function loadClass(query: ClassQuery): Promise<ClassData> {
  const { symbol, venue, date, was } = query;
  const [facts, open, listed, rules, factsBefore] = await Promise.all([
    api.classFacts({ symbol, venue, date }),
    api.expirations({ symbol, venue, date }),
    api.listings({ symbol, venue, date }),
    api.rulebooks({ venue }),
    // The class may not have been known there.
    was && api.classFacts({ symbol, ...was }).catch(() => undefined),
  ]);
  const expirations = open.expirations.slice(
    0,
    query.all ? MOST_COLUMNS : Math.max(COLUMNS, open.expirations.findLastIndex(({ kind }) => kind === 'fri') + 1),
  );
  const centre = Number(query.around ?? facts.lastClose ?? facts.sharePrice);
  const strikes =
    centre > 0 && open.reasons.length === 0
      ? await strikesAround(
          query,
          centre,
          expirations,
          listed.series.map(({ strike }) => strike),
        )
      : [];

  const series = expirations.flatMap(({ expiration }) => strikes.map((strike) => ({ symbol, expiration, strike })));
  const decide = async (place: Place | undefined): Promise<readonly Decision[]> =>
    place && series.length > 0
      ? (await api.validate({ venue: place.venue, listingDate: place.date, series })).decisions
      : [];
  const [now, before] = await Promise.all([decide(query), decide(was)]);
  const listings = new Map(listed.series.map((each) => [cellId(each), each]));
  const cells = now.map((decision, at): [string, Cell] => {
    const [listing, verdict] = [listings.get(cellId(decision)), before[at]?.verdict];
    return [
      cellId(decision),
      {
        decision,
        listing,
        status: listing ? 'listed' : decision.verdict,
        was: verdict === decision.verdict ? undefined : verdict,
      },
    ];
  });
  const rulebook = rules.rulebooks.find(({ id }) => id === facts.rulebook);
  return {
    query,
    facts,
    factsBefore,
    rulebook,
    bands: rules.bands[rulebook?.id ?? ''] ?? [],
    open,
    expirations,
    strikes,
    cells: new Map(cells),
  };
}

/** The strikes nearest the centre that the first expiration or a far weekly could have, and any that are listed. */
async function strikesAround(
  { symbol, venue, date }: ClassQuery,
  centre: number,
  expirations: ClassData['expirations'],
  listed: readonly string[],
): Promise<string[]> {
  const reach = Math.max(20, centre / 2);
  const range = { from: Math.max(0.001, Math.floor(centre - reach)), to: Math.min(99_999, Math.ceil(centre + reach)) };
  const samples = [expirations[0], expirations.find(({ farWeekly }) => farWeekly)].filter((each) => each !== undefined);
  const ladders = await Promise.all(
    samples.map(({ expiration }) => api.ladder({ symbol, venue, date, expiration, ...range, undetermined: true })),
  );
  const distance = (strike: string): number => Math.abs(Number(strike) - centre);
  const candidates = new Set([...ladders.flatMap(({ strikes }) => strikes.map(({ strike }) => strike)), ...listed]);
  return [...candidates]
    .sort((one, other) => distance(one) - distance(other))
    .slice(0, ROWS)
    .sort((one, other) => Number(other) - Number(one));
}
