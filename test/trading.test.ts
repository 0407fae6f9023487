import { CONTRACTS } from '@strikebook/api/contracts';
import { expect, test } from 'vitest';
import { example, exampleFolder, fileWith, rowsOf, strikebook, succeed } from './support/command.ts';
import { newStore } from './support/store.ts';

const data = await exampleFolder();
await succeed('list', example('listings.csv'), '--venue', 'MEMX', '--data', data);
const PENNY = fileWith('symbol,type,penny\nALFA,stock,yes\nPAPA,etf,\n');
const csv = async (...args) => rowsOf((await strikebook(...args, '--format', 'csv')).stdout);

test('orders are checked in input order, from a class list, a ledger or both', async () => {
  const verdicts = async (...more) =>
    (await csv('orders', example('orders.csv'), ...more)).map(({ verdict }) => verdict[0]).join('');
  expect([
    await verdicts('--classes', example('classes.csv')),
    await verdicts('--classes', PENNY),
    await verdicts('--data', data, '--classes', PENNY),
  ]).toEqual(['arura', 'arara', 'arrra']);
  expect((await csv('orders', example('orders.csv'), '--data', data))[3].reasons).toMatch(
    /time-in-force.*market-iso.*outside-hours/,
  );
});

test('orders may be written as desks write them, and a bad time names its line', async () => {
  const file = fileWith(
    'Ticker;Date;Time;Type;Limit Price;TIF;Instructions\nalfa;5/2/2024;3:59 PM;Limit;2,99;DAY;Post Only, ISO\nALFA;;2 May 2024 16:00:00 ET;LIMIT;1;IOC;\n',
  );
  expect((await csv('orders', file, '--classes', PENNY)).map(({ time, verdict }) => `${time} ${verdict}`)).toEqual([
    '2024-05-02T15:59:00 accepted',
    '2024-05-02T16:00:00 rejected',
  ]);
  expect(
    await strikebook('orders', fileWith('symbol,time,order_type\nALFA,10:00,market\n'), '--classes', PENNY),
  ).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 2, column "time"/) });
});

test('the route answers as its schema says, follows an amended calendar, and names bad fields', async () => {
  const { api, add, call } = await newStore();
  await add('classes', 'symbol,type,penny\nALFA,stock,no\n');
  await add('amendments', JSON.stringify({ format: 1, earlyCloses: [{ date: '2024-05-02', closes: '14:00' }] }));
  const orders = ['13:59:59', '14:00:00'].map((clock) => ({
    symbol: 'ALFA',
    time: `2024-05-02T${clock}`,
    orderType: 'limit',
    price: 3.1,
  }));
  const answer = await api.checkOrders({ orders });
  expect([CONTRACTS.checkOrders.output.parse(answer), answer.decisions.map(({ verdict }) => verdict)]).toEqual([
    answer,
    ['accepted', 'rejected'],
  ]);
  const { body } = await call('POST', '/v1/order-checks', {
    orders: [{ ...orders[0], time: '2024-05-02T24:00', price: -1 }],
  });
  expect(JSON.parse(body).errors.map(({ field }) => field)).toEqual(['orders[0].time', 'orders[0].price']);
});

test('quoting takes its series from the ledger or a file, and leaves out halts and outages', async () => {
  const args = ['quoting', example('quotes.csv'), '--interruptions', example('interruptions.csv')];
  const rows = await csv(...args, '--data', data);
  expect(rows.map((row) => Object.values(row).join())).toEqual([
    'FICKLE,(all),4,78000,5100,6.53,no',
    'FICKLE,ALFA,4,78000,5100,6.53,no',
    'STEADY,(all),4,92400,69300,75.00,yes',
    'STEADY,ALFA,4,92400,69300,75.00,yes',
  ]);
  expect(await csv(...args, '--series', example('listings.csv'), '--classes', example('classes.csv'))).toEqual(rows);
  const steady = [...args, '--data', data, '--appointments', fileWith('market_maker,symbol\nsteady,ALFA\n')];
  const status = async (standard) => (await strikebook(steady, '--standard', standard)).status;
  expect([await status('75'), await status('75.1'), await status('59')]).toEqual([0, 1, 2]);
});

test.each([
  ['2024-05-03T10:00:00,MM,ALFA240531C00148000,1,1', /line 3, column "time": this is on 2024-05-03/],
  ['2024-05-02T10:00:00,ＭＭ,ALFA240531C00148000,1,1', /line 3, column "market_maker"/],
  ['2024-05-02T10:00:00,MM,ALFA,1,1', /line 3, column "symbol".*not an OSI symbol/],
  ['2024-05-02T10:00:00,MM,ALFA240531C00148000,0.5,1', /line 3, column "bid_size"/],
])('a bad quote stops the report (case %#)', async (row, cause) => {
  const log = fileWith(
    `time,market_maker,symbol,bid_size,ask_size\n2024-05-02T09:30:00,MM,ALFA240531C00148000,1,1\n${row}\n`,
  );
  expect(await strikebook('quoting', log, '--data', data)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test('orders go by their OSI symbol and name unused columns, and a log’s own date column counts', async () => {
  const { stdout, stderr } = await strikebook(
    'orders',
    fileWith('symbol,osi,time,order_type,price,Flags\nALFA,ALFA240501C00051000,2024-05-02 10:00,limit,1,x\n'),
    '--classes',
    PENNY,
  );
  expect([stdout, stderr]).toEqual([expect.stringMatching(/expired/), expect.stringMatching(/not used: "Flags"/)]);
  const log = fileWith(
    'date,time,market_maker,symbol,bid_size,ask_size\n2024-05-01,09:30,MM,ALFA240531C00148000,1,1\n',
  );
  expect((await strikebook('quoting', log, '--date', '2024-05-02', '--data', data)).stderr).toMatch(
    /this is on 2024-05-01/,
  );
});
