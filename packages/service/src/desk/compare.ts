import type { Output } from '@strikebook/api';
import type { Decision, SeriesRequest } from '@strikebook/rules';
import type { Validation } from '../validation/validate.ts';

/** Each request at every venue. */
export async function compare(
  venues: readonly string[],
  requests: readonly Omit<SeriesRequest, 'venue'>[],
  validate: (requests: SeriesRequest[]) => Promise<Validation>,
): Promise<Output<'compare'>> {
  const { decisions, notices } = await validate(
    venues.flatMap((venue) => requests.map((request) => ({ ...request, venue }))),
  );
  const comparisons = requests.map((_, at) => {
    const own = venues.map((_, venue) => decisions[venue * requests.length + at] as Decision);
    return { differs: own.some(({ verdict }) => verdict !== own[0]?.verdict), decisions: own };
  });
  return { comparisons, notices };
}
