import { textSource } from '@strikebook/files';
import { parseStrike } from '@strikebook/rules';
import {
  delistSeries,
  importFiles,
  ledgerLog,
  listSeries,
  reviseTierTables,
  rollover,
  Store,
  seal,
} from '@strikebook/service';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { strikesFrom } from './support/listings.ts';
import { crashes } from './support/mortal.ts';
import { newStore } from './support/store.ts';

// One far weekly of one made-up stock, and a model of it that shares no code with the ledger or the rules.
const DAYS = ['02', '03', '06', '07', '08'].map((day) => `2024-05-${day}`);
const SERIES = { symbol: 'ALFA', expiration: '2024-05-31' };
/** The tier table's cell, at strikes up to $150. */
const intervalOf = ({ close, contracts }) => (close >= 150 || contracts <= 61_000 ? 5 : 1);

const day = fc.constantFrom(...DAYS);
const strikes = fc
  .tuple(fc.constantFrom(80, 95, 110), fc.constantFrom(1, 15, 15, 30), fc.constantFrom(1, 1, 1, 5))
  .map(([first, count, step]) => strikesFrom(first, step > 1 ? 3 : count, step));
const action = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      list: strikes,
      day,
      matching: fc.constantFrom(false, false, true),
      override: fc.constantFrom(undefined, 'please'),
    }),
  },
  { weight: 4, arbitrary: fc.record({ delist: strikes, day }) },
  { weight: 2, arbitrary: fc.record({ close: fc.constantFrom(100, 120, 140, 162) }) },
  { weight: 1, arbitrary: fc.record({ contracts: fc.constantFrom(600, 200_000, 900_000) }) },
  { weight: 1, arbitrary: fc.record({ seal: day }) },
  { weight: 1, arbitrary: fc.record({ clock: day }) },
);
const crash = fc.option(fc.tuple(fc.integer({ min: 1, max: 8 }), fc.constantFrom('before', 'after')), { freq: 2 });
/** Chance seldom finds this: an early matching listing hides a counted one, others take the places, and a delisting uncovers it. */
const uncovering = fc
  .tuple(fc.shuffledSubarray([80, 110], { minLength: 2 }), fc.subarray(DAYS, { minLength: 3, maxLength: 3 }))
  .map(([firsts, [early, between, late]]) => {
    const [hidden, others] = firsts.map((first) => strikesFrom(first, 20));
    return [
      { close: 140 },
      { contracts: 900_000 },
      { delist: strikesFrom(80, 60), day: late },
      { list: hidden, day: late, matching: false },
      { list: hidden, day: early, matching: true },
      { list: others, day: late, matching: false },
      { delist: hidden, day: between },
    ].map((step) => [step, null]);
  });
const story = fc
  .array(fc.oneof({ weight: 12, arbitrary: fc.tuple(fc.tuple(action, crash)) }, { weight: 1, arbitrary: uncovering }), {
    minLength: 20,
    maxLength: 26,
  })
  .map((steps) => steps.flat());

/** The listing that stands for a strike on a day, by the order of dates and then of entries. */
function standing(events, strike, date) {
  let listing = null;
  for (const event of events
    .filter((each) => each.strike === strike && each.date <= date)
    .sort((one, other) => one.date.localeCompare(other.date)))
    listing = event.ends ? null : (listing ?? event);
  return listing;
}

const seen = { listed: 0, full: 0, delisted: 0, uncovering: 0, crashed: 0, invalid: 0 };

async function play(steps) {
  const made = await newStore('2024-05-02T14:00:00Z');
  const facts = { close: 140, contracts: 900_000 };
  const files = ({ close, contracts }) =>
    close
      ? ['prices', `date,symbol,close\n2024-03-28,ALFA,${close}\n`]
      : ['volume', `symbol,quarter,contracts\nALFA,2024Q1,${contracts}\n`];
  await made.add('classes', 'symbol,type,expirations,strike_programs\nALFA,stock,fri,none\n');
  for (const file of [
    files({ close: facts.close }),
    files({ contracts: facts.contracts }),
    ['settings', '{"venues": ["MEMX"]}'],
  ])
    await made.add(...file);
  await rollover(made.store, '2024-05-02');
  const events = [];
  let [entries, tick, latestDay] = [0, 0, DAYS[0]];

  async function perform(store, step) {
    const submission = { venue: 'MEMX', caller: 'model' };
    const seriesOf = (all) => all.map((strike) => ({ ...SERIES, strike: parseStrike(strike) }));
    if (step.list) {
      const requests = seriesOf(step.list).map((each) => ({
        ...each,
        venue: 'MEMX',
        listingDate: step.day,
        matching: step.matching,
        override: step.override,
      }));
      const { decisions } = await listSeries(store, await store.market(), submission, requests);
      if (decisions.some(({ reasons }) => reasons[0]?.code === 'strike-limit')) seen.full++;
    } else if (step.delist) {
      const series = seriesOf(step.delist.filter((strike) => standing(events, strike, step.day)));
      if (series.length === 0) return;
      const { accepted } = await delistSeries(store, await store.market(), submission, { date: step.day, series });
      if (!accepted) seen.uncovering++;
    } else if (step.seal) await seal(store, [step.seal, store.today()].sort()[0]);
    else {
      const [kind, text] = files(step);
      const receivedAt = new Date(Date.parse(`${latestDay}T15:00:00Z`) + ++tick);
      await importFiles(store, {
        id: String(tick),
        kind,
        restore: true,
        sources: [textSource(kind, text)],
        receivedAt,
      });
      await reviseTierTables(store);
    }
  }

  for (const [step, dying] of steps) {
    if (step.clock) {
      made.clock.now = `${step.clock}T16:00:00Z`;
      latestDay = [latestDay, step.clock].sort()[1];
      continue;
    }
    const imports = (await made.store.imports.all()).length;
    if (!dying) await perform(made.store, step);
    else if (await crashes(made, ...dying, (store) => perform(store, step))) seen.crashed++;
    if ((await made.store.imports.all()).length > imports) Object.assign(facts, step);

    for await (const { sequence, listings, delistings } of ledgerLog(made.adapters.table, 'MEMX').after(entries)) {
      entries = sequence;
      for (const { decision, matching } of listings) {
        expect([decision.facts.sharePrice, decision.facts.averageDailyVolume], 'the newest facts').toEqual([
          String(facts.close),
          String(Number((facts.contracts / 61).toFixed(2))),
        ]);
        expect(Number(decision.strike) % intervalOf(facts), 'on the grid').toBe(0);
        events.push({ strike: Number(decision.strike), date: decision.listingDate, matching, sequence });
      }
      for (const { strike, date } of delistings) events.push({ strike: Number(strike), date, ends: true, sequence });
      seen.listed += listings.length;
      seen.delisted += delistings.length;
    }
    for (const date of DAYS) {
      const counted = strikesFrom(80, 60).filter((strike) => standing(events, strike, date)?.matching === false);
      expect(counted.length, `counted on ${date}`).toBeLessThanOrEqual(30);
    }
  }

  made.clock.now = '2024-05-08T22:00:00Z';
  await seal(new Store(made.adapters), '2024-05-08');
  for (const date of DAYS) {
    const { series } = await made.api.listings({ venue: 'MEMX', date });
    expect(series.map(({ strike }) => Number(strike))).toEqual(
      strikesFrom(80, 60).filter((strike) => standing(events, strike, date)),
    );
  }
  const named = new Set((await made.api.health({})).invalidListings.series.map(({ strike }) => Number(strike)));
  expect([...named].sort()).toEqual(
    strikesFrom(80, 60)
      .filter((strike) => standing(events, strike, DAYS.at(-1)) && strike % intervalOf(facts) !== 0)
      .sort(),
  );
  seen.invalid += named.size;
  expect(await made.verify({ through: '2024-05-08' })).toMatchObject({
    findings: [],
    replayed: events.filter(({ ends }) => !ends).length,
  });
}

test('through random imports, listings, delistings, seals and crashes, the limit holds, facts are fresh and the reports verify', async () => {
  await fc.assert(fc.asyncProperty(story, play), {
    numRuns: 12,
    endOnFailure: true,
  });
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(what === 'uncovering' ? 1 : 5);
});
