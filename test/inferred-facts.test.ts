import { BUILT_IN, decide, decideAfresh, STRIKE_PROGRAMS } from '@strikebook/rules';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyRequest, someFacts } from './support/arbitraries.ts';

const warningOf = ({ warnings }) => warnings.find(({ code }) => code === 'inferred-fact')?.message;
const changed = (facts, changes) => ({ ...facts, optionClass: { ...facts.optionClass, ...changes } });
const flipped = (list, item) => (list.includes(item) ? list.filter((each) => each !== item) : [...list, item]);

test('a verdict warns just when other values of the inferred facts would change it', async () => {
  const counts = { warned: 0, silent: 0 };
  await fc.assert(
    fc.property(anyRequest, someFacts, fc.subarray(['fri', ...STRIKE_PROGRAMS]), (request, stated, inferred) => {
      fc.pre(stated.optionClass.strikePrograms !== null);
      let worlds = [stated];
      for (const fact of inferred) {
        const field = fact === 'fri' ? 'expirations' : 'strikePrograms';
        worlds = worlds.flatMap((each) => [each, changed(each, { [field]: flipped(each.optionClass[field], fact) })]);
      }
      const facts = changed(stated, { inferred });
      const [plain, marked] = [decide(request, stated), decide(request, facts)];
      const depends =
        plain.verdict !== 'undetermined' && worlds.some((each) => decide(request, each).verdict !== plain.verdict);
      expect(warningOf(marked) !== undefined).toBe(depends);
      expect({ ...marked, warnings: marked.warnings.filter(({ code }) => code !== 'inferred-fact') }).toEqual(plain);
      expect(decideAfresh(request, facts, BUILT_IN)).toEqual(marked);
      counts[depends ? 'warned' : 'silent']++;
    }),
    { seed: 20_240_502, numRuns: 1000 },
  );
  expect(Math.min(counts.warned, counts.silent)).toBeGreaterThan(100);
});

const ALFA = { symbol: 'ALFA', type: 'stock', firstListed: null, expirations: [], strikePrograms: [] };
const decideFor = (changes, expiration, strike) =>
  decide(
    { venue: 'MEMX', symbol: 'ALFA', listingDate: '2024-05-02', expiration, strike: strike * 1000 },
    { optionClass: { ...ALFA, ...changes }, previousClose: { date: '2024-05-01', close: '4' } },
  );

test.each([
  [{ inferred: STRIKE_PROGRAMS }, '2024-09-20', 27.5, /class is not in the two-fifty program\.$/],
  [
    { strikePrograms: ['one-dollar', 'fifty-cent'], inferred: STRIKE_PROGRAMS },
    '2024-09-20',
    3,
    /in the one-dollar.*in the fifty-cent/,
  ],
  [{ expirations: ['fri'], inferred: ['fri', 'mon'] }, '2024-05-10', 5, /class has Friday weekly expirations\.$/],
  [{ inferred: ['type'] }, '2024-09-20', 61, /class is a stock\.$/],
  [{ inferred: ['type', 'quarterly'] }, '2024-09-30', 60, /is a stock; has no quarterly/],
  [
    { inferred: ['fri', 'one-dollar'] },
    '2024-05-10',
    101.5,
    /has no Friday weekly expirations; is not in the one-dollar/,
  ],
])('the warning names the inference: %j %s %d', (changes, expiration, strike, wording) => {
  expect(warningOf(decideFor(changes, expiration, strike))).toMatch(wording);
});

test('one program can be unknown while another is known', () => {
  const verdictAt = (strike) =>
    decideFor({ strikePrograms: ['one-dollar'], unknownPrograms: ['five-dollar'] }, '2024-09-20', strike).verdict;
  expect([21, 27.5, 205].map(verdictAt)).toEqual(['listable', 'rejected', 'undetermined']);
});
