import { type Allowance, AllowanceGrid } from './intervals/allowance.ts';
import type { Grid } from './intervals/grid.ts';
import { lowPriced } from './intervals/low-priced.ts';
import { fundInterval, stockInterval } from './intervals/standard-interval.ts';
import { strikePrograms } from './intervals/strike-programs.ts';
import { bandOf, tierOf } from './intervals/tier-table.ts';
import { weeklyInterval, weeklyIntervalLater } from './intervals/weekly-interval.ts';
import type { Expiration, Expirations, ListingDay } from './listing-day.ts';
import { memo } from './memo.ts';
import { exemptUntil } from './new-classes.ts';
import { type ClassFacts, isFund, isWeekly, isWeeklyClass, tradesInOneDollar } from './option-class.ts';
import { type StrikeRange, strikeRange } from './range.ts';
import type { Citation } from './rulebooks/rulebook.ts';
import type { MarketDate } from './values/market-date.ts';
import { dailyAverage } from './values/price.ts';

/** One class on one listing date: which grid governs each of its expirations. */
export class ClassDay {
  readonly day: ListingDay;
  readonly facts: ClassFacts;
  readonly expirations: Expirations;
  readonly tier: number | undefined;
  readonly band: number | undefined;
  readonly averageDailyVolume: string | undefined;
  readonly range: StrikeRange | undefined;
  readonly exemptUntil: MarketDate | undefined;
  readonly #isStock: boolean;
  #far: Grid | undefined;
  #weekly: Grid | undefined;
  #newClass: Grid | undefined;
  #related: Grid | undefined;
  #standard: Grid | undefined;
  #early: Map<MarketDate, Grid> | undefined;

  constructor(day: ListingDay, facts: ClassFacts) {
    const { optionClass, volume, sharePrice, previousClose } = facts;
    this.day = day;
    this.facts = facts;
    this.expirations = day.expirationsOf(optionClass);
    this.#isStock = optionClass.type === 'stock';
    this.tier = volume && this.#isStock ? tierOf(day.rulebook.tierTable, volume) : undefined;
    this.band = sharePrice && this.#isStock ? bandOf(day.rulebook.tierTable, sharePrice.close) : undefined;
    this.averageDailyVolume = volume && dailyAverage(volume.contracts, volume.tradingDays);
    this.range = previousClose && strikeRange(day.rulebook, previousClose.close);
    this.exemptUntil = exemptUntil(day.rulebook, day.calendar, optionClass, day.date);
  }

  /** Whether the tier table governs the expiration. */
  isFarWeekly(expiration: Expiration, days: number): boolean {
    return this.#isFarOut(expiration, days) && !this.exemptUntil;
  }

  gridFor(expiration: Expiration, days: number): Grid {
    const { rulebook, date } = this.day;
    if (this.isFarWeekly(expiration, days)) {
      this.#far ??= this.day.farGrid(this.tier, this.band, tradesInOneDollar(this.facts.optionClass));
      return this.#far;
    }
    if (this.#isFarOut(expiration, days)) {
      this.#newClass ??= this.#withWeekly(
        `a new class, exempt from the tier table before ${this.exemptUntil}`,
        rulebook.newClasses.cite,
      );
      return this.#newClass;
    }
    if (isWeeklyDate(expiration)) {
      this.#weekly ??= this.#withWeekly('weeklies');
      return this.#weekly;
    }
    const from = isWeeklyClass(this.facts.optionClass) ? expiration.weeklyIntervalFrom : undefined;
    if (from && from <= date) {
      this.#related ??= this.#withWeekly(
        "a weekly class's standard series near expiration",
        rulebook.relatedStandard.cite,
      );
      return this.#related;
    }
    if (from) return this.#tooEarly(from);
    this.#standard ??= new AllowanceGrid(this.#standardAllowances());
    return this.#standard;
  }

  #isFarOut(expiration: Expiration, days: number): boolean {
    return this.#isStock && days > this.day.rulebook.tierTable.moreThanDays && isWeeklyDate(expiration);
  }

  #withWeekly(name: string, through?: Citation): Grid {
    return new AllowanceGrid([
      ...weeklyInterval(this.day.rulebook, this.facts.optionClass, name, through),
      ...this.#standardAllowances(),
    ]);
  }

  /** The standard grid, which tells a strike on the weekly interval when its day will come. */
  #tooEarly(from: MarketDate): Grid {
    this.#early ??= new Map();
    return memo(
      this.#early,
      from,
      () =>
        new AllowanceGrid([
          ...this.#standardAllowances(),
          ...weeklyIntervalLater(this.day.rulebook, this.facts.optionClass, this.day.calendar.onOrAfter(from)),
        ]),
    );
  }

  #standardAllowances(): Allowance[] {
    const { rulebook, previousDay } = this.day;
    if (isFund(this.facts.optionClass)) return fundInterval(rulebook, this.facts.optionClass);
    return [
      ...stockInterval(rulebook),
      ...strikePrograms(rulebook, this.facts, previousDay),
      ...lowPriced(rulebook, this.facts, previousDay),
    ];
  }
}

/** A date on which the class has no series could only be a weekly, so its strike is judged as one. */
const isWeeklyDate = ({ kind }: Expiration): boolean => kind === undefined || isWeekly(kind);
