import { expect, test } from 'vitest';
import { fileWith, succeed } from './support/command.ts';
import { exampleStore } from './support/store.ts';

const DAY = { venue: 'MEMX', date: '2024-05-02' };

function market(symbols, { programs = 'none', days = ['2024-03-28', '2024-05-01'], volume = false } = {}) {
  const file = (header, rows) => fileWith([header, ...symbols.flatMap(rows)].join('\n'));
  return [
    ...['--venue', DAY.venue, '--date', DAY.date],
    ...['--classes', file('symbol,type,expirations,strike_programs', (symbol) => `${symbol},stock,fri,${programs}`)],
    ...['--prices', file('date,symbol,close', (symbol) => days.map((day) => `${day},${symbol},50`))],
    ...(volume ? ['--volume', file('symbol,quarter,contracts', (symbol) => `${symbol},2024Q1,900000`)] : []),
  ];
}
const plan = async (...args) => JSON.parse((await succeed('plan', ...args, '--format', 'json')).stdout);

test.each([
  [{ volume: true }, []],
  [{}, [['missing-volume']]],
  [{ volume: true, days: ['2024-05-01'] }, [['missing-share-price']]],
])('with %j, the missing facts are %j', async (facts, missing) => {
  expect((await plan(market(['AAA'], facts))).thinned.map((each) => each.missing)).toEqual(missing);
});

test('unknown programs thin a standard series', async () => {
  const { thinned } = await plan(market(['AAA'], { programs: '', volume: true }), '--kinds', 'standard', '--all-open');
  expect(thinned).toMatchObject([{ symbol: 'AAA', missing: ['missing-strike-programs'] }]);
});

test('only strikes that would have had a place count', async () => {
  expect((await plan(market(['AAA']), '--strikes', '1')).thinned).toEqual([]);
  const { series, thinned } = await plan(market(['AAA']), '--strikes', '2');
  expect(series.map(({ strike }) => strike)).toEqual(['45', '50']);
  // 46 to 49 and 51 to 54, which only some tiers allow.
  expect(thinned).toEqual([
    { symbol: 'AAA', missing: ['missing-volume'], expirations: [series[0].expiration], skipped: 8 },
  ]);
});

test('the command names every thinned class, and the fact', async () => {
  const symbols = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `QQ${letter}`);
  const { stderr } = await succeed('plan', market(symbols));
  expect(stderr).toMatch(/26 classes thinned, .* for want of the tier \(options volume\) in 26\./);
  expect(stderr.match(/QQ\w/g)).toEqual(symbols);
});

test("over the API, the skipped strikes are the ladder's undetermined ones, and the missing fact mends it", async () => {
  const { api, add } = await exampleStore();
  await add('classes', 'symbol,type,expirations,strike_programs\nNEW,stock,fri,none\nBARE,stock,fri,none', {
    effective: '2024-04-01',
  });
  await add('prices', 'date,symbol,close\n2024-03-28,NEW,30\n2024-05-01,NEW,30');
  const { thinned, unpriced } = await api.plan(DAY);
  const { strikes } = await api.ladder({
    ...DAY,
    symbol: 'NEW',
    expiration: thinned[0].expirations[0],
    undetermined: true,
  });
  expect(thinned).toMatchObject([{ skipped: strikes.filter(({ verdict }) => verdict === 'undetermined').length }]);
  expect(unpriced).toEqual(['BARE']);
  await add('volume', 'symbol,quarter,contracts\nNEW,2024Q1,900000');
  expect((await api.plan(DAY)).thinned).toEqual([]);
});
