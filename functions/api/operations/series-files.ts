import { MOST_SERIES } from '@strikebook/api';
import { readListingRequests, textSource } from '@strikebook/files';
import { formatStrike } from '@strikebook/rules';
import type { ListingRequest } from '@strikebook/service';
import type { Operations } from '../context.ts';

/** Far more than the most series take, and little enough to unpack within a request. */
const MOST_UNPACKED_BYTES = 16 * 1024 * 1024;

export const seriesFiles: Operations<'readSeriesFile'> = {
  async readSeriesFile({ name, content, venue, listingDate }, { market }) {
    const source = {
      ...textSource(name, Buffer.from(content, 'base64')),
      mostBytes: MOST_UNPACKED_BYTES,
      mostRows: MOST_SERIES,
    };
    const requests = await readListingRequests(
      source,
      { venues: market.venues, venue, listingDate },
      (): ListingRequest[] => [],
    );
    return {
      series: requests.map(({ override: _, strike, ...request }) => ({ ...request, strike: formatStrike(strike) })),
    };
  },
};
