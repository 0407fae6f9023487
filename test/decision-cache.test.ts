import { addDays, amended, BUILT_IN, decide, decideAfresh } from '@strikebook/rules';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyRequest, anyStrike, someFacts } from './support/arbitraries.ts';

const closing = (date) =>
  amended(
    BUILT_IN,
    { rulebooks: [], closures: [{ date, name: 'a storm' }], earlyCloses: [], reopened: [] },
    { name: 'storm.json', sha256: '0'.repeat(64) },
  );

/** Mostly another series of the same day, which the cache answers; now and then something that it must notice. */
const step = fc.record({
  ofClass: fc.nat(2),
  strike: anyStrike,
  daysLater: fc.constantFrom(0, 0, 7, 14, 21, 28, 63, 3, -70, 9000),
  change: fc.constantFrom(...Array(8).fill('nothing'), 'venue', 'date', 'root', 'calendar'),
});

test('cached decisions equal those worked out afresh, in any order', async () => {
  const seen = new Set();
  const classes = fc.array(someFacts, { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.property(anyRequest, classes, fc.array(step, { minLength: 20, maxLength: 20 }), (first, facts, steps) => {
      for (const { ofClass, strike, daysLater, change } of steps) {
        const request = {
          venue: change === 'venue' ? 'MIAX' : first.venue,
          symbol: change === 'root' ? 'ALFA1' : first.symbol,
          listingDate: addDays(first.listingDate, change === 'date' ? 1 : 0),
          expiration: addDays(first.expiration, daysLater),
          strike,
        };
        const reference = change === 'calendar' ? closing(first.listingDate) : BUILT_IN;
        const cached = decide(request, facts[ofClass], reference);
        expect(cached).toEqual(decideAfresh(request, facts[ofClass], reference));
        seen.add(`${cached.verdict} ${(cached.allowedBy ?? cached.reasons[0]).code}`);
      }
    }),
    { seed: 20_240_502, numRuns: 120 },
  );
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'listable far-weekly-interval',
      'listable weekly-interval',
      'listable standard-interval',
      'listable fund-interval',
      'rejected adjusted-root',
      'rejected listing-date-closed',
      'undetermined outside-calendar',
      'undetermined missing-strike-programs',
    ]),
  );
});
