import { CONTRACTS } from '@strikebook/api/contracts';
import { expect, test } from 'vitest';
import { exampleFolder, fileWith, rowsOf, succeed } from './support/command.ts';
import { batchOf, csvOf, strikesFrom } from './support/listings.ts';
import { exampleStore } from './support/store.ts';

test('a validation says how many strikes are left, follows the ledger, and warns before a refusal', async () => {
  const { api } = await exampleStore();
  const left = async (batch = batchOf([145])) => (await api.validate(batch)).decisions[0].strikesLeft;
  expect([await left(), await left(batchOf([145], { expiration: '2024-06-21' }))]).toEqual([30, null]);
  await api.listSeries(batchOf(strikesFrom(100, 28)));
  await api.listSeries({ ...batchOf([140]), matching: true });
  expect([
    await left(),
    await left({ ...batchOf([145]), venue: 'BZX' }),
    await left(batchOf([145], { expiration: '2024-05-24' })),
  ]).toEqual([2, 30, 30]);

  const crowded = await api.validate(batchOf([100, 141, 142, 143, 143, 151]));
  expect(CONTRACTS.validate.output.parse(crowded)).toEqual(crowded);
  expect(crowded.notices.at(-1)).toMatch(/MEMX ALFA 2024-05-31 \(3 new, 2 left\)/);

  // A place that is taken on any later day is not free today.
  await api.listSeries({ ...batchOf([141, 142]), listingDate: '2024-05-08' });
  const { decisions } = await api.validate(batchOf([100, 145]));
  expect(
    decisions.map(({ verdict, strikesLeft, warnings }) => [verdict, strikesLeft, warnings.map(({ code }) => code)]),
  ).toEqual([
    ['listable', 0, []],
    ['listable', 0, ['strike-limit']],
  ]);
  await api.delistSeries({ venue: 'MEMX', date: '2024-05-06', series: batchOf([100]).series });
  expect(
    (await api.validateOne({ venue: 'MEMX', listingDate: '2024-05-02', ...batchOf([145]).series[0] })).strikesLeft,
  ).toBe(1);
});

test('the command shows it against a store', async () => {
  const args = [
    fileWith(csvOf(['ALFA,2024-05-31,145'])),
    '--venue',
    'MEMX',
    '--date',
    '2024-05-02',
    '--data',
    await exampleFolder(),
  ];
  await succeed('list', args);
  expect(rowsOf((await succeed('check', args, '--format', 'csv')).stdout)).toMatchObject([{ strikes_left: '29' }]);
});
