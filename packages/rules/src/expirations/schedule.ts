import type { Calendar } from '../calendar/calendar.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import type { Citation } from '../values/citation.ts';
import { type Reason, reason } from '../values/decision.ts';
import { type ExpirationKind, isWeekly, WEEKLY_KINDS } from '../values/expiration-kind.ts';
import { addMonths, dateOf, type MarketDate, startOfMonth, yearOf } from '../values/market-date.ts';
import { memo } from '../values/memo.ts';
import { fallsOn, KIND_NAMES, openWeeklies } from './kinds.ts';
import { monthEndExpiration, quarterlyExpiration, standardExpiration } from './monthly.ts';

export interface ExpirationFinding {
  /** Undefined when the class has no series on that date. */
  readonly kind: ExpirationKind | undefined;
  readonly failure: Reason | undefined;
}

interface Horizon {
  readonly dates: readonly MarketDate[];
  readonly cite: Citation;
}

/** The expirations open on one listing date to every class that has the same kinds. */
export class ExpirationSchedule {
  readonly #rulebook: Rulebook;
  readonly #calendar: Calendar;
  readonly #kinds: readonly ExpirationKind[];
  readonly #date: MarketDate;
  readonly #horizons = new Map<ExpirationKind, Horizon>();

  constructor(rulebook: Rulebook, calendar: Calendar, kinds: readonly ExpirationKind[], listingDate: MarketDate) {
    this.#rulebook = rulebook;
    this.#calendar = calendar;
    this.#kinds = kinds;
    this.#date = listingDate;
  }

  open(): MarketDate[] {
    const dates = this.#kinds.flatMap((kind) => this.#horizon(kind).dates);
    return [...new Set(dates)].filter((date) => this.#calendar.covers(date)).sort();
  }

  judge(expiration: MarketDate): ExpirationFinding {
    const falling = this.#kinds.filter((kind) => fallsOn(this.#calendar, kind, expiration));
    const open = falling.find((kind) => this.#horizon(kind).dates.includes(expiration));
    const kind = open ?? falling[0];
    if (open) return { kind, failure: undefined };
    if (expiration < this.#date) {
      return {
        kind,
        failure: reason('expired', 'The expiration is before the listing date.', this.#rulebook.listingDate.cite),
      };
    }
    if (!kind) return { kind, failure: this.#noSuchExpiration(expiration) };
    const { dates, cite } = this.#horizon(kind);
    const message = `This ${KIND_NAMES[kind]} expiration is not open yet; the furthest open one is ${dates.at(-1)}.`;
    return { kind, failure: reason('expiration-too-far', message, cite) };
  }

  #noSuchExpiration(expiration: MarketDate): Reason {
    const closed = this.#calendar.closedFor(expiration);
    if (closed) {
      return reason(
        'expiration-closed',
        `The market is closed on the expiration date, for ${closed}.`,
        this.#rulebook.fridayExpirations.cite,
      );
    }
    const kind = WEEKLY_KINDS.find((each) => fallsOn(this.#calendar, each, expiration)) ?? 'fri';
    return reason(
      'expiration-not-offered',
      `The class list gives the class no ${KIND_NAMES[kind]} expirations.`,
      this.#horizon(kind).cite,
    );
  }

  #horizon(kind: ExpirationKind): Horizon {
    return memo(this.#horizons, kind, () => {
      const [rulebook, calendar, date] = [this.#rulebook, this.#calendar, this.#date];
      /** The expirations not yet past, of the next `count` + 1 periods. */
      const coming = (expiry: typeof standardExpiration, count: number, months = 1): MarketDate[] =>
        Array.from({ length: count + 1 }, (_, at) => expiry(calendar, startOfMonth(date, at * months))).filter(
          (day) => day >= date,
        );

      if (kind === 'standard') {
        const { months, cite } = rulebook.standardExpirations;
        const last = addMonths(date, months);
        return { cite, dates: coming(standardExpiration, months).filter((day) => day <= last) };
      }
      if (kind === 'month-end') {
        const { count, cite } = rulebook.monthEndExpirations;
        return { cite, dates: coming(monthEndExpiration, count).slice(0, count) };
      }
      if (kind === 'quarterly') {
        const { count, cite } = rulebook.quarterlyExpirations;
        const nextYearsLast = quarterlyExpiration(calendar, dateOf(yearOf(date) + 1, 12, 1));
        return { cite, dates: [...coming(quarterlyExpiration, count, 3).slice(0, count), nextYearsLast].sort() };
      }
      const steps = rulebook.otherWeekdayExpirations;
      const { count, cite } =
        kind === 'fri'
          ? rulebook.fridayExpirations
          : (steps.findLast(({ from }) => from <= date) ?? steps[0] ?? rulebook.fridayExpirations);
      const taken = (day: MarketDate): boolean =>
        this.#kinds.some((other) => !isWeekly(other) && fallsOn(calendar, other, day));
      return { cite, dates: openWeeklies(calendar, kind, count, date, taken) };
    });
  }
}
