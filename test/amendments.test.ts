import { rollover, seal } from '@strikebook/service';
import { expect, test } from 'vitest';
import { exampleFolder, fileWith, rowsOf, succeed } from './support/command.ts';
import { batchOf } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

const cite = { rule: 'Rule 1(a)', filing: 'SR-MADEUP-2024-01', basis: 'filed' };
const version = (changes, more = {}) => ({
  venue: 'MEMX',
  from: '2024-05-02',
  source: { ...cite, note: 'Made up' },
  changes,
  ...more,
});
const amendment = (content) => JSON.stringify({ format: 1, ...content });
const TWO_WEEKS = amendment({ rulebooks: [version({ tierTable: { cite, moreThanDays: 7 } })] });
const NEAR = batchOf([60.5], { symbol: 'JULT', expiration: '2024-05-10' });

test('a new version decides from its date, and recorded decisions replay under their own rules and calendar', async () => {
  const made = await exampleStore();
  await made.api.listSeries(NEAR);
  await made.add('amendments', TWO_WEEKS);
  expect((await made.api.validate(NEAR)).decisions[0]).toMatchObject({
    verdict: 'rejected',
    reasons: [cite],
    facts: { rulebook: 'MEMX-2024-05-02' },
  });
  expect((await made.api.validate({ ...NEAR, listingDate: '2024-05-01' })).summary.listable).toBe(1);
  await made.add('amendments', amendment({ closures: [{ date: '2024-05-10', name: 'a storm' }] }));
  await made.api.listSeries(batchOf([60], { symbol: 'JULT', expiration: '2024-05-09' }));
  await seal(made.store, '2024-05-02');
  expect(await made.verify()).toMatchObject({ findings: [], replayed: 2 });
});

test('a closure in the volume quarter revises the tier table, and can be taken back', async () => {
  const { add, api } = await exampleStore();
  await add('amendments', amendment({ closures: [{ date: '2024-02-06', name: 'a storm' }] }));
  expect(await api.classFacts({ symbol: 'JULT' })).toMatchObject({ averageDailyVolume: '1016.67', tier: 2 });
  await add('amendments', amendment({ reopened: ['2024-02-06'] }));
  expect((await api.classFacts({ symbol: 'JULT' })).tier).toBe(3);
});

test('a further venue works everywhere, and does not pass another’s text off as its own', async () => {
  const { add, api, store } = await exampleStore();
  await add(
    'amendments',
    amendment({
      rulebooks: [version({ strikeLimit: { cite, strikes: 2 } }, { venue: 'NEWX', basedOn: 'MEMX-2024-02-20' })],
    }),
  );
  await rollover(store, '2024-05-02');
  const { decisions } = await api.listSeries({ ...batchOf([148, 149]), venue: 'NEWX' });
  expect(decisions[0].allowedBy).toMatchObject({ rule: 'MEMX 19.5.05(f)', basis: 'industry' });
  await expect(api.listSeries({ ...batchOf([147]), venue: 'NEWX' })).rejects.toThrow(/Nothing was recorded/);
  expect((await seal(store, '2024-05-02')).map(({ venue }) => venue)).toContain('NEWX');
});

const { add } = await exampleStore();

test.each([
  ['{\n"format": 1,,\n}', /not valid JSON/],
  [amendment({}), /amends nothing/],
  [amendment({ rulebooks: [version({ tierTable: { moreThanDays: 7 } })] }), /changes.tierTable: .*"cite"/],
  [
    amendment({ rulebooks: [version({ tierTable: { cite, moreThenDays: 7 } })] }),
    /changes.tierTable.moreThenDays: is not a known field/,
  ],
  [
    amendment({ rulebooks: [version({ tierTable: { cite, tiersOver: [9000] } })] }),
    /cells: needs one row for each tier/,
  ],
  [
    amendment({ rulebooks: [version({ stockInterval: { cite, zones: [{ upTo: '25', interval: '1' }] } })] }),
    /the last has none/,
  ],
  [
    amendment({ rulebooks: [version({ oneDollar: { cite, interval: '0' } })] }),
    /interval: must be a decimal string above zero/,
  ],
  [amendment({ rulebooks: [version({ range: { cite: { ...cite, filing: null } } })] }), /SEC file number/],
  [amendment({ rulebooks: [version({}, { venue: 'NEWX' })] }), /basedOn: must name the version/],
  [amendment({ rulebooks: [version({}, { venue: '../X' })] }), /venue: must be 2 to 10/],
])('a bad amendment is refused with its cause (case %#)', async (text, cause) => {
  expect((await add('amendments', text)).receipt).toMatchObject({
    status: 'refused',
    problems: [{ cause: expect.stringMatching(cause) }],
  });
});

test('impact tries an amendment on a store without importing it', async () => {
  const data = await exampleFolder();
  const chain = fileWith('symbol,expiration,strike\nJULT,2024-05-10,60.5\n', '2024-05-02.csv');
  const run = (...more) =>
    succeed(
      'impact',
      chain,
      '--before',
      'MEMX-2024-02-20',
      '--after',
      'MEMX',
      '--data',
      data,
      '--format',
      'csv',
      ...more,
    );
  expect([
    rowsOf((await run('--amendments', fileWith(TWO_WEEKS))).stdout)[0].removed,
    rowsOf((await run()).stdout)[0].removed,
  ]).toEqual(['1', '0']);
});
