import { exemptUntil } from '../classes/new-classes.ts';
import { type ClassFacts, isFund, isWeeklyClass, tradesInOneDollar } from '../classes/option-class.ts';
import { strikeRange } from '../limits/range.ts';
import type { Citation } from '../rulebooks/rulebook.ts';
import type { Reason } from '../values/decision.ts';
import type { MarketDate } from '../values/market-date.ts';
import { dailyAverage } from '../values/price.ts';
import type { Allowance, AllowanceGrid } from './allowance.ts';
import type { Grid } from './grid.ts';
import type { Expiration, Expirations, ListingDay } from './listing-day.ts';
import { lowPriced } from './low-priced.ts';
import { fundInterval, stockInterval } from './standard-interval.ts';
import { strikePrograms } from './strike-programs.ts';
import { bandOf, tierOf } from './tier-table.ts';
import { weeklyInterval, weeklyIntervalLater } from './weekly-interval.ts';

/** One class on one listing date: which grid governs each of its expirations. */
export class ClassDay {
  readonly day: ListingDay;
  readonly facts: ClassFacts;
  readonly expirations: Expirations;
  readonly tier: number | undefined;
  readonly band: number | undefined;
  readonly averageDailyVolume: string | undefined;
  readonly exemptUntil: MarketDate | undefined;
  // Copied out of the facts: following them anew for each decision would cost more than the rest of it.
  readonly volumeQuarter: string | null;
  readonly sharePrice: string | null;
  readonly sharePriceDate: string | null;
  readonly previousClose: string | null;
  readonly #rangeFrom: number;
  readonly #rangeTo: number;
  readonly #rangeWarning: readonly Reason[] | undefined;
  readonly #isWeeklyClass: boolean;
  readonly #oneDollar: boolean | undefined;
  readonly #isStock: boolean;
  #far: Grid | undefined;
  #weekly: Grid | undefined;
  #newClass: Grid | undefined;
  #related: Grid | undefined;
  #standard: AllowanceGrid | undefined;

  constructor(day: ListingDay, facts: ClassFacts) {
    const { optionClass, volume, sharePrice, previousClose } = facts;
    this.day = day;
    this.facts = facts;
    this.expirations = day.expirationsOf(optionClass);
    this.volumeQuarter = volume?.quarter ?? null;
    this.sharePrice = sharePrice?.close ?? null;
    this.sharePriceDate = sharePrice?.date ?? null;
    this.previousClose = previousClose?.close ?? null;
    this.#isWeeklyClass = isWeeklyClass(optionClass);
    this.#oneDollar = tradesInOneDollar(optionClass);
    this.#isStock = optionClass.type === 'stock';
    this.tier = volume && this.#isStock ? tierOf(day.rulebook.tierTable, volume) : undefined;
    this.band = sharePrice && this.#isStock ? bandOf(day.rulebook.tierTable, sharePrice.close) : undefined;
    this.averageDailyVolume = volume && dailyAverage(volume.contracts, volume.tradingDays);
    const range = previousClose && strikeRange(day.rulebook, previousClose.close);
    this.#rangeFrom = range?.from ?? 0;
    this.#rangeTo = range?.to ?? 0;
    this.#rangeWarning = range?.warning;
    this.exemptUntil = exemptUntil(day.rulebook, day.calendar, optionClass, day.date);
  }

  rangeWarning(strike: number): readonly Reason[] | undefined {
    return strike < this.#rangeFrom || strike > this.#rangeTo ? this.#rangeWarning : undefined;
  }

  /** Whether the tier table governs the expiration. */
  isFarWeekly(expiration: Expiration): boolean {
    return this.#isFarOut(expiration) && !this.exemptUntil;
  }

  gridFor(expiration: Expiration): Grid {
    const { rulebook, date } = this.day;
    if (this.isFarWeekly(expiration)) {
      this.#far ??= this.day.farGrid(this.tier, this.band, this.#oneDollar);
      return this.#far;
    }
    if (this.#isFarOut(expiration)) {
      this.#newClass ??= this.#withWeekly(
        `a new class, exempt from the tier table before ${this.exemptUntil}`,
        rulebook.newClasses.cite,
      );
      return this.#newClass;
    }
    if (expiration.asWeekly) {
      this.#weekly ??= this.#withWeekly('weeklies');
      return this.#weekly;
    }
    const from = this.#isWeeklyClass ? expiration.weeklyIntervalFrom : undefined;
    if (from && from <= date) {
      this.#related ??= this.#withWeekly(
        "a weekly class's standard series near expiration",
        rulebook.relatedStandard.cite,
      );
      return this.#related;
    }
    this.#standard ??= this.day.gridOf(this.#standardAllowances());
    return from ? this.#tooEarly(this.#standard, from) : this.#standard;
  }

  #isFarOut(expiration: Expiration): boolean {
    return this.#isStock && expiration.days > this.day.rulebook.tierTable.moreThanDays && expiration.asWeekly;
  }

  #withWeekly(name: string, through?: Citation): Grid {
    return this.day.gridOf([
      ...weeklyInterval(this.day.rulebook, this.facts.optionClass, name, through),
      ...this.#standardAllowances(),
    ]);
  }

  /** The standard grid, which tells a strike on the weekly interval when its day will come. */
  #tooEarly(standard: AllowanceGrid, from: MarketDate): Grid {
    const { rulebook, calendar } = this.day;
    const oneDollar = this.#oneDollar === true;
    return standard.extended(oneDollar ? `${from} $1` : from, () =>
      weeklyIntervalLater(rulebook, oneDollar, calendar.onOrAfter(from)),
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
