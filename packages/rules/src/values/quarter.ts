import { InvalidValue, quoted } from './invalid-value.ts';
import { dateOf, endOfMonth, type MarketDate, monthOf, startOfMonth, yearOf } from './market-date.ts';

/** A calendar quarter, such as 2024Q1. It sorts as text. */
export type Quarter = string & { readonly brand: 'Quarter' };

export function parseQuarter(text: string): Quarter {
  const [, year, number] = /^(20\d\d)[ -]?Q([1-4])$/i.exec(text.replace(/^(Q\d)[ -]?(\d{4})$/i, '$2$1')) ?? [];
  if (!year) throw new InvalidValue(`${quoted(text)} is not a quarter (write it like 2024Q1)`);
  return `${year}Q${number}` as Quarter;
}

export const quarterOf = (date: MarketDate): Quarter => `${yearOf(date)}Q${Math.ceil(monthOf(date) / 3)}` as Quarter;
export const quarterStart = (quarter: Quarter): MarketDate =>
  dateOf(Number(quarter.slice(0, 4)), Number(quarter[5]) * 3 - 2, 1);
export const quarterEnd = (quarter: Quarter): MarketDate => endOfMonth(quarterStart(quarter), 2);
export const addQuarters = (quarter: Quarter, count: number): Quarter =>
  quarterOf(startOfMonth(quarterStart(quarter), count * 3));
