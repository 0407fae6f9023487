import { join } from 'node:path';
import { beforeEach } from 'vitest';

const folder = process.env.STRIKEBOOK_MARKET_DATA;

export const real = (...path) => join(folder ?? '', ...path);

/** Real data belongs to its vendors, so it is not in the repository. */
export function needsMarketData() {
  beforeEach(({ skip }) => skip(!folder, 'STRIKEBOOK_MARKET_DATA does not name a folder of real market data'));
}
