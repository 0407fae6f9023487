import { Calendar } from '@strikebook/rules';
import { receiptKey, rollover, Store } from '@strikebook/service';
import { readObject } from '@strikebook/storage';
import { describe, expect, test } from 'vitest';
import { notifyInbox } from '../packages/cli/src/local/jobs.ts';
import { newStore } from './support/store.ts';

const CLASSES =
  'symbol,type,expirations,strike_programs\nALFA,stock,fri,none\nBRK.B,stock,fri,none\nQUIET,stock,fri,none\n';
const PRICES = 'date,symbol,close\n2024-03-28,ALFA,60\n2024-03-28,BRK/B,400\n2024-03-28,QUIET,60\n';
const DAYS = new Calendar().tradingDays('2024Q1');

/** ALFA's customers trade `quantity` + 600 a day, over three roots. */
function occ(days, quantity = 400) {
  const rows = days.flatMap((day) =>
    [
      `${quantity},ALFA,ALFA,C,C,CBOE`,
      '300,ALFA,2ALFA,C,P,ISE',
      '300,ALFA,ALFA1,C,P,ISE',
      '9000,ALFA,ALFA,M,C,CBOE',
      '7,BRKB,BRKB,C,C,ISE',
    ].map((row) => `${row},${day.slice(5, 7)}/${day.slice(8)}/2024,`),
  );
  return ['quantity,underlying,symbol,actype,porc,exchange,actdate', ...rows, ''].join('\r\n');
}

async function prepared(...volume) {
  const made = await newStore();
  await made.add('classes', CLASSES);
  await made.add('prices', PRICES);
  for (const files of volume) await made.add('volume', files);
  await rollover(made.store, '2024-05-02');
  return {
    ...made,
    facts: (symbol = 'ALFA', date = '2024-05-02', venue = 'MEMX') => made.api.classFacts({ symbol, date, venue }),
  };
}

describe('volume', () => {
  test('counts customer rows of all roots, and gives a class with no rows zero', async () => {
    const { facts } = await prepared(DAYS.map((day) => occ([day])));
    expect(await facts()).toMatchObject({ contracts: 61_000, averageDailyVolume: '1000', tier: 3, intervals: '5.00' });
    expect([(await facts('BRK/B')).contracts, (await facts('QUIET')).contracts]).toEqual([427, 0]);
  });

  test('with a day missing is unknown; the late file makes a revision, and the old one stays', async () => {
    const { api, add, facts } = await prepared(occ(DAYS.slice(1)));
    expect(await facts()).toMatchObject({ sharePrice: '60', tier: null });
    await add('volume', occ(DAYS.slice(0, 1)));
    expect(await api.tierTable({ quarter: '2024Q2' })).toMatchObject({ revision: 2, gaps: [] });
    expect((await api.tierTable({ quarter: '2024Q2', revision: 1 })).missing.volumeDays).toEqual(['2024-01-02']);
  });

  test('a correction supersedes, a repeat changes nothing, and a restore undoes the correction', async () => {
    const { add, facts } = await prepared(occ(DAYS), occ([DAYS[5]], 401));
    expect(await facts()).toMatchObject({ contracts: 61_001, tier: 2 });
    expect(await add('volume', occ(DAYS))).toMatchObject({ receipt: { status: 'unchanged' }, revised: [] });
    await add('volume', occ(DAYS), { restore: true });
    expect((await facts()).contracts).toBe(61_000);
  });

  test('overlapping files count each day once, and a later total replaces the sum', async () => {
    const { add, facts } = await prepared([occ(DAYS.slice(0, 40)), occ(DAYS.slice(30))]);
    expect((await facts()).contracts).toBe(61_000);
    await add('volume', 'symbol,quarter,contracts\nALFA,2024Q1,305001\n');
    expect([(await facts()).tier, (await facts('BRKB')).contracts]).toEqual([1, 427]);
  });
});

describe('rollover', () => {
  test('is safe to repeat, also from several processes at once', async () => {
    const { store, adapters, add } = await newStore();
    await add('classes', CLASSES);
    const runs = await Promise.all([1, 2, 3].map(() => rollover(new Store(adapters), '2024-05-02')));
    expect(runs.flat().filter(({ published }) => published)).toHaveLength(2);
    expect((await rollover(store, '2024-05-02')).map(({ published, revision }) => [published, revision])).toEqual([
      [false, 1],
      [false, 1],
    ]);
  });

  test('never passes an older table off as the current one, and catches up', async () => {
    const { store, clock, api } = await prepared(occ(DAYS));
    const series = [{ symbol: 'ALFA', expiration: '2024-08-02', strike: 65 }];
    const answer = await api.validate({ venue: 'MEMX', listingDate: '2024-07-01', series });
    expect(answer.decisions[0]).toMatchObject({ verdict: 'undetermined', facts: { sharePrice: null, tier: null } });
    expect(answer.notices.join()).toMatch(/2024Q3 is not published/);
    clock.now = '2024-10-01T12:00:00Z';
    const published = (await rollover(store, '2024-10-01')).filter((each) => each.published);
    expect(published.map(({ quarter, edition }) => `${quarter} ${edition}`)).toEqual([
      '2024Q3 first-day',
      '2024Q3 main',
      '2024Q4 first-day',
    ]);
  });

  test('back-fills a past quarter, and refuses a far future one', async () => {
    const { store, api } = await prepared();
    await rollover(store, '2023-08-01');
    expect(await api.tierTable({ quarter: '2023Q3' })).toMatchObject({ edition: 'main', sharePriceDate: '2023-06-30' });
    await expect(rollover(store, '2042-05-02')).rejects.toThrow(/days ahead/);
  });
});

describe('class lists', () => {
  const LATER = 'symbol,type,expirations,venue,surviving_company\nALFA,stock,fri,,BRK.B\nALFA,stock,,MIAX,\n';

  test('the first applies to all dates, and a later one from today', async () => {
    const { add, facts } = await prepared();
    expect((await add('classes', LATER)).receipt.effective).toBe('2024-05-02');
    expect([(await facts('ALFA', '2024-05-01')).sharePrice, (await facts()).sharePrice]).toEqual(['60', '400']);
    expect(await facts('ALFA', '2024-05-02', 'MIAX')).toMatchObject({ expirations: ['standard'], sharePrice: '60' });
    await expect(facts('QUIET')).rejects.toThrow(/not in the class list/);
  });

  test('a dropped file takes its date from its folder, and a repeated event changes nothing', async () => {
    const made = await prepared();
    const key = 'classes/2024-04-15/new list+1.csv';
    await made.inbox.put(key, LATER);
    await notifyInbox(made, key);
    await notifyInbox(made, key);
    expect((await made.store.imports.all()).map(({ effective }) => effective)).toEqual([null, null, '2024-04-15']);
  });

  test('too many own picks draw a warning', async () => {
    const { add } = await newStore();
    const rows = [...'ABCDEF'].map((symbol) => `${symbol},stock,,five-dollar,five-dollar`);
    const { receipt } = await add('classes', ['symbol,type,expirations,strike_programs,own_picks', ...rows].join('\n'));
    expect(receipt.warnings[0]).toMatch(
      /MEMX has 6 own picks in the five-dollar program; MEMX 19.5\(d\)\(5\) allows 5/,
    );
  });
});

test('a bad file changes nothing, and its receipt names line and cause', async () => {
  const made = await prepared();
  await made.inbox.put('prices/bad.csv', 'date,symbol,close\n2024-03-28,ALFA,61\n2024-03-28,QUIET,abc\n');
  await notifyInbox(made, 'prices/bad.csv');
  expect(JSON.parse(await readObject(made.inbox, receiptKey('prices/bad.csv')))).toMatchObject({
    status: 'refused',
    problems: [{ line: 3, column: 'close', cause: '"abc" is not a number' }],
  });
  expect((await made.facts()).sharePrice).toBe('60');
});
