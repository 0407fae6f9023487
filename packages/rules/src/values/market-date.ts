import { InvalidValue, quoted } from './invalid-value.ts';

/** A New York calendar day as YYYY-MM-DD. It has no time, so no machine's zone can move it, and it sorts as text. */
export type MarketDate = string & { readonly brand: 'MarketDate' };

const DAY_MS = 86_400_000;
const ISO_DATE = /^(19|2\d)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

export function parseDate(text: string): MarketDate {
  const date = text as MarketDate;
  if (ISO_DATE.test(text) && (dayOf(date) <= 28 || dayOf(date) <= dayOf(endOfMonth(date)))) return date;
  throw new InvalidValue(`${quoted(text)} is not a date (write YYYY-MM-DD)`);
}

const twoDigits = (date: string, at: number): number => date.charCodeAt(at) * 10 + date.charCodeAt(at + 1) - 528;
export const yearOf = (date: MarketDate): number => twoDigits(date, 0) * 100 + twoDigits(date, 2);
export const monthOf = (date: MarketDate): number => twoDigits(date, 5);
export const dayOf = (date: MarketDate): number => twoDigits(date, 8);

/** Days since 1970-01-01. Counted by hand because every decision needs it, and `Date.UTC` is several times slower. */
export function dayNumber(date: MarketDate): number {
  const month = monthOf(date);
  const year = yearOf(date) - (month < 3 ? 1 : 0);
  const leapDays = (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
  const sinceMarch = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + dayOf(date);
  return year * 365 + leapDays + sinceMarch - 719_469;
}

export const fromDayNumber = (day: number): MarketDate =>
  new Date(day * DAY_MS).toISOString().slice(0, 10) as MarketDate;

/** Months and days out of range roll over: day 0 is the last of the month before. */
export const dateOf = (year: number, month: number, day: number): MarketDate =>
  fromDayNumber(Date.UTC(year, month - 1, day) / DAY_MS);

export const addDays = (date: MarketDate, days: number): MarketDate => fromDayNumber(dayNumber(date) + days);
export const daysBetween = (from: MarketDate, to: MarketDate): number => dayNumber(to) - dayNumber(from);
export const startOfMonth = (date: MarketDate, offset = 0): MarketDate =>
  dateOf(yearOf(date), monthOf(date) + offset, 1);
export const endOfMonth = (date: MarketDate, offset = 0): MarketDate =>
  dateOf(yearOf(date), monthOf(date) + offset + 1, 0);

export function addMonths(date: MarketDate, months: number): MarketDate {
  const end = endOfMonth(date, months);
  return dayOf(date) < dayOf(end) ? dateOf(yearOf(end), monthOf(end), dayOf(date)) : end;
}

export const WEEKDAY = { sun: 0, mon: 1, tue: 2, wed: 3, thu: 4, fri: 5, sat: 6 } as const;
export const weekdayOf = (date: MarketDate): number => (((dayNumber(date) + 4) % 7) + 7) % 7;
export const onOrAfter = (date: MarketDate, weekday: number): MarketDate =>
  addDays(date, (weekday - weekdayOf(date) + 7) % 7);
export const onOrBefore = (date: MarketDate, weekday: number): MarketDate => onOrAfter(addDays(date, -6), weekday);
