import { Calendar, parseOsi, parseWallTime } from '@strikebook/rules';
import { expect, test } from 'vitest';
import { checkOrder } from './index.ts';

const STOCK = { symbol: 'ALFA', type: 'stock', firstListed: null, expirations: [], strikePrograms: [], penny: false };

function check(
  { time = '2024-05-02T10:00:00', ...order } = {},
  optionClass = {},
  listed = undefined,
  calendar = new Calendar(),
) {
  const whole = {
    venue: 'MEMX',
    symbol: 'ALFA',
    orderType: 'limit',
    price: '1.00',
    timeInForce: 'day',
    instructions: [],
    ...order,
    time: parseWallTime(time),
  };
  return checkOrder(whole, { optionClass: optionClass ? { ...STOCK, ...optionClass } : undefined, listed }, calendar);
}
/** The codes, or the verdict when there are none. */
const outcome = (...args) => {
  const { verdict, reasons } = check(...args);
  return reasons.length > 0 ? `${verdict}: ${reasons.map(({ code }) => code).join(' ')}` : verdict;
};

test.each([
  [false, '2.95', 'accepted'],
  [false, '2.99', 'rejected'],
  [false, '3.00', 'accepted'],
  [false, '3.05', 'rejected'],
  [false, '3.10', 'accepted'],
  [true, '2.99', 'accepted'],
  [true, '3.01', 'rejected'],
  [true, '3.05', 'accepted'],
  [true, '2.995', 'rejected'],
  [true, '1.0000001', 'rejected'],
  [undefined, '2.95', 'accepted'],
  [undefined, '2.99', 'undetermined'],
  [undefined, '3.05', 'undetermined'],
  [undefined, '3.01', 'rejected'],
])('with penny %s, a price of %s is %s', (penny, price, verdict) =>
  expect(check({ price }, { penny }).verdict).toBe(verdict),
);

test.each([
  ['QQQ', 'accepted'],
  ['SPY', 'accepted'],
  ['IWM', 'accepted'],
  ['DIA', 'rejected'],
])('%s at 3.01 is %s', (symbol, verdict) => {
  expect(check({ symbol, price: '3.01' }, { symbol, type: 'etf', penny: undefined }).verdict).toBe(verdict);
});

test.each([
  [false, '2.97', '2.95', '3.00'],
  [false, '3.07', '3.00', '3.10'],
  [false, '0.01', null, '0.05'],
  [true, '2.9999', '2.99', '3.00'],
  [undefined, '3.05', '3.00', '3.10'],
])('with penny %s, %s lies between %s and %s', (penny, price, below, above) =>
  expect(check({ price }, { penny }).nearest).toEqual({ below, above }),
);

test.each([
  ['stock', '2024-05-02T09:29:59.9999', 'rejected'],
  ['stock', '2024-05-02T09:30:00', 'accepted'],
  ['stock', '2024-05-02T15:59:59.9999', 'accepted'],
  ['stock', '2024-05-02T16:00:00', 'rejected'],
  ['etf', '2024-05-02T16:14:59', 'accepted'],
  ['etn', '2024-05-02T16:14:59', 'accepted'],
  ['etf', '2024-05-02T16:15:00', 'rejected'],
  ['index', '2024-05-02T15:59:00', 'accepted'],
  ['index', '2024-05-02T16:00:00', 'undetermined'],
  ['index', '2024-05-02T16:15:00', 'rejected'],
  // The same UTC time on each side of both changes of the clocks.
  ['stock', '2024-03-08T13:30:00Z', 'rejected'],
  ['stock', '2024-03-11T13:30:00Z', 'accepted'],
  ['stock', '2024-11-01T20:30:00Z', 'rejected'],
  ['stock', '2024-11-04T20:30:00Z', 'accepted'],
  ['stock', '2024-05-04T03:00:00+09:00', 'accepted'],
  ['stock', '2024-05-04T10:00:00', 'rejected'],
  ['stock', '2024-03-29T10:00:00', 'rejected'],
  ['stock', '2024-11-29T12:59:59', 'accepted'],
  ['stock', '2024-11-29T13:00:00', 'rejected'],
  ['etf', '2024-12-24T13:14:59', 'accepted'],
  ['etf', '2024-07-03T13:15:00', 'rejected'],
  ['stock', '2026-07-02T15:00:00', 'accepted'],
  ['stock', '2022-08-08T10:00:00', 'undetermined'],
  ['stock', '2022-08-09T10:00:00', 'accepted'],
])('a %s order at %s is %s', (type, time, verdict) => expect(check({ time }, { type }).verdict).toBe(verdict));

test('a broad index trades late and a narrow one does not, and a one-off early close is data', () => {
  expect(
    [true, false].map((broadBased) => outcome({ time: '2024-05-02T16:05:00' }, { type: 'index', broadBased })),
  ).toEqual(['accepted', 'rejected: outside-hours']);
  expect(outcome({}, {}, undefined, new Calendar([], [{ date: '2024-05-02', closes: '10:00' }]))).toBe(
    'rejected: outside-hours',
  );
});

const MARKET = { orderType: 'market', price: undefined };
const BULK = { bulk: true, capacity: 'market-maker', instructions: ['post-only'] };

test.each([
  [{ instructions: ['post-only', 'iso', 'cancel-back'], timeInForce: 'ioc' }, 'accepted'],
  [
    { orderType: 'stop', timeInForce: 'gtc', instructions: ['all-or-none'] },
    'rejected: order-type instruction time-in-force',
  ],
  [{ price: undefined }, 'rejected: limit-price'],
  [{ price: '0.00' }, 'rejected: limit-price'],
  [{ ...MARKET, instructions: ['book-only'], underlyingState: 'normal' }, 'accepted'],
  [{ ...MARKET, instructions: ['post-only', 'iso'] }, 'rejected: market-post-only market-iso'],
  [{ ...MARKET, underlyingState: 'limit' }, 'rejected: market-in-limit-state'],
  [{ ...MARKET, underlyingState: 'straddle' }, 'rejected: market-in-limit-state'],
  [{ ...MARKET, underlyingState: 'unknown' }, 'undetermined: missing-underlying-state'],
  [{ underlyingState: 'limit' }, 'accepted'],
  [{ matchPrevention: 'cancel-newest' }, 'accepted'],
  [{ matchPrevention: 'mtp-cancel-oldest' }, 'accepted'],
  [{ instructions: ['cancel-both'] }, 'accepted'],
  [{ matchPrevention: 'cancel-smallest' }, 'rejected: match-prevention'],
  [{ matchPrevention: 'cancel-newest', instructions: ['cancel-both'] }, 'rejected: match-prevention'],
  [BULK, 'accepted'],
  [{ ...BULK, capacity: 'customer' }, 'rejected: bulk-capacity'],
  [{ ...BULK, capacity: undefined }, 'undetermined: missing-capacity'],
  [{ ...BULK, ...MARKET, instructions: ['book-only'], appointed: true }, 'rejected: bulk-market'],
  [{ ...BULK, instructions: ['post-only', 'iso'] }, 'rejected: bulk-iso'],
  [{ ...BULK, timeInForce: undefined }, 'rejected: time-in-force'],
  [{ ...BULK, instructions: [], appointed: true }, 'rejected: bulk-instruction'],
  [{ ...BULK, instructions: ['book-only'], appointed: true }, 'accepted'],
  [{ ...BULK, instructions: ['book-only'], appointed: false }, 'rejected: bulk-instruction'],
  [{ ...BULK, instructions: ['book-only'] }, 'undetermined: missing-appointment'],
  [{ venue: 'BZX' }, 'undetermined: no-rulebook'],
])('%j is %s', (order, expected) => expect(outcome(order)).toBe(expected));

test('a market order with no state declared is accepted with a warning', () => {
  expect(check(MARKET)).toMatchObject({
    verdict: 'accepted',
    warnings: [{ code: 'underlying-state-not-given', filing: 'SR-MEMX-2022-10' }],
  });
});

test('a series must be unexpired, and listed if there is a ledger', () => {
  const on = (day, listed, osi = 'ALFA240503C00150000') =>
    outcome({ series: parseOsi(osi), time: `2024-05-${day}T10:00:00` }, {}, listed);
  expect([on('03', true), on('03'), on('06'), on('03', false), on('03', false, 'ALFA1240503C00150000')]).toEqual([
    'accepted',
    'accepted',
    'rejected: expired',
    'rejected: not-listed',
    'undetermined: missing-listing',
  ]);
});

test('an unknown class is rejected only for what no class could do', () => {
  expect([outcome({}, null), outcome({ price: '3.01' }, null)]).toEqual([
    'undetermined: unknown-class',
    'rejected: price-increment',
  ]);
});
