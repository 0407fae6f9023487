import { join } from 'node:path';
import { verifyFolder } from '@strikebook/manifest';

import { describeSealed } from '../commands/seal.ts';
import { describeVerification } from '../commands/verify.ts';
import { localJobs } from '../local/jobs.ts';
import { say } from '../output.ts';
import { type Demo, VENUE } from './demo.ts';

export async function showRecords({ local, folder, api, date, far }: Demo): Promise<void> {
  say('\n4. Listing (POST /v1/listings)');
  const strikes = {
    MOCKAA: [138, 139, 140, 141, 142, 143, 144, 145, 150, 152.5],
    MOCKBB: [18, 19, 20, 21, 22],
    MOCKCC: [55, 60, 65],
    MOCKFD: [409.5, 410, 410.5],
  };
  const series = Object.entries(strikes).flatMap(([symbol, all]) =>
    all.map((strike) => ({ symbol, strike, expiration: far })),
  );
  const unknown = {
    symbol: 'MOCKZZ',
    strike: 50,
    expiration: far,
    override: 'A made-up class that is approved but not yet in the class list',
  };
  const { sequence, decisions } = await api.listSeries({
    venue: VENUE,
    listingDate: date,
    series: [...series, unknown],
  });
  say(
    `Entry ${sequence} of the ${VENUE} ledger lists ${decisions.length} series, ${decisions.filter(({ override }) => override).length} of them by override.`,
  );

  say('\n5. Sealing');
  for (const line of describeSealed(await localJobs(local).seal({ date }))) say(line);

  say('\n6. Verifying, as a regulator would');
  const { publicKey } = await local.store.adapters.signer();
  const result = await verifyFolder(join(folder, 'reports'), { keys: [publicKey], through: date, replay: true });
  if (!result.verified) throw new Error(`The demo's own reports do not verify: ${JSON.stringify(result.findings)}`);
  say(describeVerification(result));
}
