import { type ExpirationKind, isWeekly, isWeeklyClass, type OptionClass } from '../classes/option-class.ts';
import type { ReferenceData } from '../decide.ts';
import { kindsOf } from '../expirations/kinds.ts';
import { ExpirationSchedule } from '../expirations/schedule.ts';
import { rulebookOn } from '../rulebooks/rulebook.ts';
import { addDays, type MarketDate } from '../values/market-date.ts';
import type { ClassDay } from './class-day.ts';

export interface OpenExpiration {
  readonly expiration: MarketDate;
  readonly kind: ExpirationKind;
  readonly daysToExpiration: number;
  /** No earlier than the venue's first rulebook, or the class's first day. */
  readonly openSince: MarketDate;
  readonly farWeekly: boolean;
  /** The business day, still to come, from which it has the weekly interval. */
  readonly finerFrom: MarketDate | null;
}

/** The first business day of the unbroken run, up to `date`, on which an expiration is open. Undefined if it is not open on `date`. */
export function openSince(
  { rulebooks, calendar }: ReferenceData,
  venue: string,
  optionClass: OptionClass,
  expiration: MarketDate,
  date: MarketDate,
): MarketDate | undefined {
  const kinds = kindsOf(optionClass);
  const openKind = (day: MarketDate): ExpirationKind | undefined => {
    const rulebook = rulebookOn(rulebooks, venue, day);
    const finding = rulebook && new ExpirationSchedule(rulebook, calendar, kinds, day).judge(expiration);
    return finding?.failure ? undefined : finding?.kind;
  };
  const kind = openKind(date);
  if (!kind) return undefined;
  // Longer series stay open for years, so the search takes long strides first.
  let since = date;
  for (let stride = isWeekly(kind) ? 1 : 256; stride >= 1; stride >>= 1) {
    const back = (): MarketDate => calendar.onOrBefore(addDays(since, -stride));
    while (openKind(back())) since = back();
  }
  const { firstListed } = optionClass;
  return firstListed && firstListed > since && firstListed <= date ? calendar.onOrAfter(firstListed) : since;
}

export function openExpirations(classDay: ClassDay, reference: ReferenceData): OpenExpiration[] {
  const { rulebook, calendar, date } = classDay.day;
  const { optionClass } = classDay.facts;
  return classDay.expirations.open().map((expiration) => {
    const judged = classDay.expirations.judge(expiration);

    const farWeekly = classDay.isFarWeekly(judged);
    const related = isWeeklyClass(optionClass) ? judged.weeklyIntervalFrom : undefined;
    const finer = farWeekly ? addDays(expiration, -rulebook.tierTable.moreThanDays) : related;
    return {
      expiration,
      kind: judged.kind as ExpirationKind,
      daysToExpiration: judged.days,
      openSince: openSince(reference, rulebook.venue, optionClass, expiration, date) ?? date,
      farWeekly,
      finerFrom: finer && finer > date ? calendar.onOrAfter(finer) : null,
    };
  });
}
