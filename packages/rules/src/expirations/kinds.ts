import type { Calendar } from '../calendar/calendar.ts';
import { isFund, type OptionClass } from '../classes/option-class.ts';
import { EXPIRATION_KINDS, type ExpirationKind, isWeekly, type WeeklyKind } from '../values/expiration-kind.ts';
import { addDays, type MarketDate, onOrAfter, onOrBefore, WEEKDAY } from '../values/market-date.ts';
import { monthEndExpiration, quarterlyExpiration, standardExpiration } from './monthly.ts';

export const KIND_NAMES: Readonly<Record<ExpirationKind, string>> = {
  standard: 'standard',
  quarterly: 'quarterly',
  'month-end': 'month-end',
  fri: 'Friday weekly',
  mon: 'Monday weekly',
  tue: 'Tuesday weekly',
  wed: 'Wednesday weekly',
  thu: 'Thursday weekly',
};

/** Standard is implied, and funds alone have quarterly and month-end series. */
export const kindsOf = (optionClass: OptionClass): ExpirationKind[] =>
  EXPIRATION_KINDS.filter(
    (kind) =>
      kind === 'standard' || (optionClass.expirations.includes(kind) && (isWeekly(kind) || isFund(optionClass))),
  );

/** A closed Monday moves forward, into its own week; every other day moves back. */
const weeklyExpiration = (calendar: Calendar, kind: WeeklyKind, nominal: MarketDate): MarketDate =>
  kind === 'mon' ? calendar.onOrAfter(nominal) : calendar.onOrBefore(nominal);

/** Whether a series of this kind expires on the date, however far out that is. */
export function fallsOn(calendar: Calendar, kind: ExpirationKind, date: MarketDate): boolean {
  if (kind === 'standard') return standardExpiration(calendar, date) === date;
  if (kind === 'quarterly') return quarterlyExpiration(calendar, date) === date;
  if (kind === 'month-end') return monthEndExpiration(calendar, date) === date;
  const nominal = (kind === 'mon' ? onOrBefore : onOrAfter)(date, WEEKDAY[kind]);
  return weeklyExpiration(calendar, kind, nominal) === date;
}

/**
 * The weeklies of one weekday that are open on a date. A new one opens from the business day before that weekday;
 * that week's own expiration is not counted, nor is a day on which the class has a longer series.
 */
export function openWeeklies(
  calendar: Calendar,
  kind: WeeklyKind,
  count: number,
  date: MarketDate,
  taken: (day: MarketDate) => boolean,
): MarketDate[] {
  const ownWeek = onOrBefore(calendar.next(date), WEEKDAY[kind]);
  const open: MarketDate[] = [];
  for (let nominal = addDays(ownWeek, -7), counted = 0; counted < count; nominal = addDays(nominal, 7)) {
    const expiration = weeklyExpiration(calendar, kind, nominal);
    if (taken(expiration)) continue;
    if (nominal > ownWeek) counted++;
    if (expiration >= date) open.push(expiration);
  }
  return open;
}
