import type { Calendar } from '../calendar/calendar.ts';
import { editionOn, type TierEdition } from '../calendar/tier-edition.ts';
import { isWeekly, type OptionClass } from '../classes/option-class.ts';
import { kindsOf } from '../expirations/kinds.ts';
import { type ExpirationFinding, ExpirationSchedule } from '../expirations/schedule.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Reason, reason } from '../values/decision.ts';
import { daysBetween, type MarketDate } from '../values/market-date.ts';
import { memo } from '../values/memo.ts';
import { type Allowance, AllowanceGrid } from './allowance.ts';
import { FarWeeklyGrid } from './far-weekly.ts';
import { weeklyIntervalFrom } from './weekly-interval.ts';

export interface Expiration extends ExpirationFinding {
  readonly days: number;
  /** A date on which the class has no series could only be a weekly, so its strike is judged as one. */
  readonly asWeekly: boolean;
  /** For a standard series, the day from which a weekly class may give it the weekly interval. */
  readonly weeklyIntervalFrom: MarketDate | undefined;
}

export interface Expirations {
  open(): readonly MarketDate[];
  judge(expiration: MarketDate): Expiration;
}

/** What one rulebook says of one listing date, worked out once for all classes. */
export class ListingDay {
  readonly rulebook: Rulebook;
  readonly calendar: Calendar;
  readonly date: MarketDate;
  readonly previousDay: MarketDate;
  readonly edition: TierEdition;
  readonly closed: Reason | undefined;
  readonly #expirations = new Map<string, Expirations>();
  readonly #grids = new Map<string, AllowanceGrid>();
  readonly #farGrids = new Map<string, FarWeeklyGrid>();

  constructor(rulebook: Rulebook, calendar: Calendar, date: MarketDate) {
    this.rulebook = rulebook;
    this.calendar = calendar;
    this.date = date;
    this.previousDay = calendar.previous(date);
    this.edition = editionOn(calendar, date);
    const closedFor = calendar.closedFor(date);
    this.closed = closedFor
      ? reason(
          'listing-date-closed',
          `The market is closed on the listing date, for ${closedFor}.`,
          rulebook.listingDate.cite,
        )
      : undefined;
  }

  expirationsOf(optionClass: OptionClass): Expirations {
    const kinds = kindsOf(optionClass);
    return memo(this.#expirations, kinds.join(), () => {
      const schedule = new ExpirationSchedule(this.rulebook, this.calendar, kinds, this.date);
      const judged = new Map<MarketDate, Expiration>();
      const judge = (expiration: MarketDate): Expiration => {
        const { kind, failure } = schedule.judge(expiration);
        const from = kind === 'standard' ? weeklyIntervalFrom(this.rulebook, this.calendar, expiration) : undefined;
        return {
          kind,
          failure,
          days: daysBetween(this.date, expiration),
          asWeekly: kind === undefined || isWeekly(kind),
          weeklyIntervalFrom: from,
        };
      };
      let open: readonly MarketDate[] | undefined;
      const allOpen = (): readonly MarketDate[] => {
        open ??= schedule.open();
        return open;
      };
      return {
        open: allOpen,
        judge: (expiration) => judged.get(expiration) ?? memo(judged, expiration, () => judge(expiration)),
      };
    });
  }

  /** Most classes have the same allowances as many others. Sharing one grid among them keeps it in the processor's cache. */
  gridOf(allowances: readonly Allowance[]): AllowanceGrid {
    // A name settles the code and the citation, and a missing fact's message settles the rest of it.
    const key = allowances
      .map(
        ({ above, upTo, interval, name, cite, missing, unmet }) =>
          `${above} ${upTo} ${interval} ${name} ${cite.basis} ${unmet} ${missing.map(({ message }) => message)}`,
      )
      .join();
    return memo(this.#grids, key, () => new AllowanceGrid(allowances));
  }

  farGrid(tier?: number, band?: number, oneDollar?: boolean): FarWeeklyGrid {
    return memo(
      this.#farGrids,
      `${tier} ${band} ${oneDollar}`,
      () => new FarWeeklyGrid(this.rulebook, this.edition, tier, band, oneDollar),
    );
  }
}
