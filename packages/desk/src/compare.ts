import type { Decision, SeriesRequest } from '@strikebook/rules';

/** Each request at every venue. */
export async function compare(
  venues: readonly string[],
  requests: readonly Omit<SeriesRequest, 'venue'>[],
  validate: (requests: SeriesRequest[]) => Promise<{ decisions: readonly Decision[]; notices: readonly string[] }>,
): Promise<{ comparisons: { differs: boolean; decisions: Decision[] }[]; notices: readonly string[] }> {
  const { decisions, notices } = await validate(
    venues.flatMap((venue) => requests.map((request) => ({ ...request, venue }))),
  );
  const comparisons = requests.map((_, at) => {
    const own = venues.map((_, venue) => decisions[venue * requests.length + at] as Decision);
    return { differs: own.some(({ verdict }) => verdict !== own[0]?.verdict), decisions: own };
  });
  return { comparisons, notices };
}
