import type { Calendar } from '../calendar/calendar.ts';
import { addDays, endOfMonth, type MarketDate, onOrAfter, startOfMonth, WEEKDAY } from '../values/market-date.ts';
import { quarterEnd, quarterOf } from '../values/quarter.ts';

/** Each takes any day of the month or quarter. */
export const standardExpiration = (calendar: Calendar, day: MarketDate): MarketDate =>
  calendar.onOrBefore(onOrAfter(addDays(startOfMonth(day), 14), WEEKDAY.fri));

export const monthEndExpiration = (calendar: Calendar, day: MarketDate): MarketDate =>
  calendar.onOrBefore(endOfMonth(day));

export const quarterlyExpiration = (calendar: Calendar, day: MarketDate): MarketDate =>
  calendar.onOrBefore(quarterEnd(quarterOf(day)));
