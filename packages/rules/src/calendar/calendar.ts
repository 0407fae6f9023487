import { InvalidValue } from '../values/invalid-value.ts';
import { addDays, type MarketDate, WEEKDAY, weekdayOf, yearOf } from '../values/market-date.ts';
import { memo } from '../values/memo.ts';
import { type Quarter, quarterEnd, quarterStart } from '../values/quarter.ts';
import { type Closure, type EarlyClose, earlyCloses, holidays, ONE_OFF_CLOSURES } from './holidays.ts';

export const CALENDAR_FROM = '2000-01-01' as MarketDate;
export const CALENDAR_THROUGH = '2040-12-31' as MarketDate;

/** NYSE business days: holidays by rule, one-off closures as data. */
export class Calendar {
  readonly closures: readonly Closure[];
  /** One-off ones, beside those that come by rule. */
  readonly earlyCloses: readonly EarlyClose[];
  readonly #halfDays = new Map<number, Map<MarketDate, string>>();
  readonly #years = new Map<number, Map<MarketDate, string>>();

  /** `closures` is the whole list of one-off closures, so that a recorded calendar never gains a later one. */
  constructor(closures: readonly Closure[] = ONE_OFF_CLOSURES, early: readonly EarlyClose[] = []) {
    this.earlyCloses = early;
    this.closures = closures;
  }

  covers(date: MarketDate): boolean {
    const year = yearOf(date);
    return year >= yearOf(CALENDAR_FROM) && year <= yearOf(CALENDAR_THROUGH);
  }

  /** Why the market is closed that day, or undefined when it is open. */
  closedFor(date: MarketDate): string | undefined {
    if (!this.covers(date)) {
      throw new InvalidValue(
        `${date} is outside the calendar, which runs from ${CALENDAR_FROM} to ${CALENDAR_THROUGH}`,
      );
    }
    return this.#closedFor(date);
  }

  isBusinessDay(date: MarketDate): boolean {
    return this.closedFor(date) === undefined;
  }

  /** When a business day closes, if that is early. */
  earlyClose(date: MarketDate): string | undefined {
    const year = yearOf(date);
    return memo(
      this.#halfDays,
      year,
      () => new Map([...earlyCloses(year), ...this.earlyCloses].map((each) => [each.date, each.closes])),
    ).get(date);
  }

  // The steps below may look past the ends: a covered listing date has expirations that lie beyond them.
  onOrBefore(date: MarketDate): MarketDate {
    return this.#closedFor(date) ? this.previous(date) : date;
  }

  onOrAfter(date: MarketDate): MarketDate {
    return this.#closedFor(date) ? this.next(date) : date;
  }

  previous(date: MarketDate): MarketDate {
    return this.onOrBefore(addDays(date, -1));
  }

  next(date: MarketDate): MarketDate {
    return this.onOrAfter(addDays(date, 1));
  }

  /** Both ends included. */
  businessDays(from: MarketDate, through: MarketDate): MarketDate[] {
    const days: MarketDate[] = [];
    for (let day = this.onOrAfter(from); day <= through; day = this.next(day)) days.push(day);
    return days;
  }

  tradingDays(quarter: Quarter): MarketDate[] {
    return this.businessDays(quarterStart(quarter), quarterEnd(quarter));
  }

  #closedFor(date: MarketDate): string | undefined {
    const weekday = weekdayOf(date);
    if (weekday === WEEKDAY.sat || weekday === WEEKDAY.sun) return 'the weekend';
    const year = yearOf(date);
    const named = (): Map<MarketDate, string> =>
      new Map([...this.closures, ...holidays(year)].map((closure) => [closure.date, closure.name]));
    return memo(this.#years, year, named).get(date);
  }
}
