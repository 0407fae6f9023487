import { decide, parseStrike, STRIKE_PROGRAMS } from '@strikebook/rules';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyRequest, FACT_NAMES, fullFacts, someFacts, without } from './support/arbitraries.ts';

const RUNS = { numRuns: 3000 };

test('a suggested neighbour is listable, and no strike between is', async () => {
  let suggested = 0;
  await fc.assert(
    fc.property(anyRequest, someFacts, (request, facts) => {
      const { nearest } = decide(request, facts);
      if (!nearest) return;
      suggested++;
      const [below, above] = [nearest.below, nearest.above].map((text) => text && parseStrike(text));
      expect(below ?? 0).toBeLessThan(request.strike);
      expect(above).toBeGreaterThan(request.strike);
      for (let strike = below ?? 500; strike <= above; strike += 500) {
        expect(decide({ ...request, strike }, facts).verdict === 'listable').toBe(strike === below || strike === above);
      }
    }),
    RUNS,
  );
  expect(suggested).toBeGreaterThan(500);
});

test('supplying a missing fact never flips listable and rejected', async () => {
  await fc.assert(
    fc.property(anyRequest, fullFacts, fc.subarray(FACT_NAMES), (request, facts, names) => {
      const { verdict } = decide(request, facts);
      expect(verdict).not.toBe('undetermined');
      expect([verdict, 'undetermined']).toContain(decide(request, without(facts, names)).verdict);
    }),
    RUNS,
  );
});

test('a verdict is undetermined only when the missing facts could go either way, and then names one', async () => {
  const closes = ['1', '2.5', '20', '30', '60', '70', '80', '90', '100', '200', '600'].map((close) => ({
    date: '2024-03-28',
    close,
  }));
  const values = {
    sharePrice: closes,
    previousClose: closes,
    lastOtherClose: [closes[0], closes[2]],
    volume: [0, 1e5, 1e6].map((contracts) => ({ quarter: '2024Q1', contracts, tradingDays: 61 })),
    shareVolume: [0, 1e9].map((shares) => ({ shares, tradingDays: 61, daysMissing: 0 })),
  };
  let undetermined = 0;
  await fc.assert(
    fc.property(anyRequest, someFacts, (request, facts) => {
      const decision = decide(request, facts);
      if (decision.verdict !== 'undetermined') return;
      undetermined++;
      const programs = facts.optionClass.strikePrograms ? [facts.optionClass.strikePrograms] : [[], STRIKE_PROGRAMS];
      let worlds = programs.map((strikePrograms) => ({
        ...facts,
        optionClass: { ...facts.optionClass, strikePrograms },
      }));
      for (const [name, options] of Object.entries(values)) {
        if (!facts[name]) worlds = worlds.flatMap((world) => options.map((value) => ({ ...world, [name]: value })));
      }
      expect(new Set(worlds.map((world) => decide(request, world).verdict))).toEqual(new Set(['listable', 'rejected']));
      expect(decision.reasons[0].code).toMatch(/^missing-/);
    }),
    RUNS,
  );
  expect(undetermined).toBeGreaterThan(50);
});
