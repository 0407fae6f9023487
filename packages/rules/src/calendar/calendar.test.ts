import { expect, test } from 'vitest';
import { Calendar } from '../index.ts';

const calendar = new Calendar();

test.each([
  ['2021-12-31', true],
  ['2023-01-02', false],
  ['2021-06-18', true],
  ['2022-06-20', false],
  ['2024-03-29', false],
  ['2038-04-23', false],
  ['2026-07-03', false],
  ['2025-01-09', false],
])('%s is a business day: %s', (date, open) => expect(calendar.isBusinessDay(date)).toBe(open));

test('refuses dates that it does not cover', () => {
  for (const date of ['1999-12-31', '2041-01-02'])
    expect(() => calendar.isBusinessDay(date)).toThrow(/outside the calendar/);
});

test('a one-off closure shortens the quarter', () => {
  expect(calendar.tradingDays('2024Q1')).toHaveLength(61);
  expect(new Calendar([{ date: '2024-02-06', name: 'a storm' }]).tradingDays('2024Q1')).toHaveLength(60);
});
