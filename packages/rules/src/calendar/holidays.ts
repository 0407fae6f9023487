import { addDays, dateOf, type MarketDate, onOrAfter, onOrBefore, WEEKDAY, weekdayOf } from '../values/market-date.ts';

export interface Closure {
  readonly date: MarketDate;
  readonly name: string;
}

/** Days on which the NYSE closed outside its holiday rule. An operator adds later ones as an amendment. */
export const ONE_OFF_CLOSURES = [
  { date: '2001-09-11', name: 'the September 11 attacks' },
  { date: '2001-09-12', name: 'the September 11 attacks' },
  { date: '2001-09-13', name: 'the September 11 attacks' },
  { date: '2001-09-14', name: 'the September 11 attacks' },
  { date: '2004-06-11', name: 'a day of mourning for President Reagan' },
  { date: '2007-01-02', name: 'a day of mourning for President Ford' },
  { date: '2012-10-29', name: 'Hurricane Sandy' },
  { date: '2012-10-30', name: 'Hurricane Sandy' },
  { date: '2018-12-05', name: 'a day of mourning for President George H. W. Bush' },
  { date: '2025-01-09', name: 'a day of mourning for President Carter' },
] as unknown as readonly Closure[];

/** Gregorian Easter: the Sunday after the paschal full moon, which follows from the year's epact. */
function easter(year: number): MarketDate {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const correction = Math.floor((8 * century + 5) / 25) - Math.floor((3 * century) / 4) + 7;
  let epact = (((11 * golden + 20 + correction) % 30) + 30) % 30;
  if (epact === 24 || (epact === 25 && golden > 11)) epact++;
  const fullMoon = dateOf(year, 3, epact > 23 ? 74 - epact : 44 - epact);
  return onOrAfter(addDays(fullMoon, 1), WEEKDAY.sun);
}

function observed(date: MarketDate): MarketDate {
  const weekday = weekdayOf(date);
  return addDays(date, weekday === WEEKDAY.sat ? -1 : weekday === WEEKDAY.sun ? 1 : 0);
}

const thanksgiving = (year: number): MarketDate => onOrAfter(dateOf(year, 11, 22), WEEKDAY.thu);

/** The NYSE's holidays in a year. */
export function holidays(year: number): Closure[] {
  const monday = (month: number, earliest: number): MarketDate => onOrAfter(dateOf(year, month, earliest), WEEKDAY.mon);
  const newYear = dateOf(year, 1, 1);
  return [
    // A Saturday New Year's Day closes no Friday: that Friday ends an accounting year.
    { date: weekdayOf(newYear) === WEEKDAY.sat ? newYear : observed(newYear), name: "New Year's Day" },
    { date: monday(1, 15), name: 'Martin Luther King Jr. Day' },
    { date: monday(2, 15), name: "Washington's Birthday" },
    { date: addDays(easter(year), -2), name: 'Good Friday' },
    { date: onOrBefore(dateOf(year, 5, 31), WEEKDAY.mon), name: 'Memorial Day' },
    ...(year >= 2022 ? [{ date: observed(dateOf(year, 6, 19)), name: 'Juneteenth' }] : []),
    { date: observed(dateOf(year, 7, 4)), name: 'Independence Day' },
    { date: monday(9, 1), name: 'Labor Day' },
    { date: thanksgiving(year), name: 'Thanksgiving' },
    { date: observed(dateOf(year, 12, 25)), name: 'Christmas' },
  ];
}

export interface EarlyClose {
  readonly date: MarketDate;
  /** New York time, as HH:MM. */
  readonly closes: string;
}

/** The NYSE's half days. One that falls on a weekend or holiday is not moved. */
export const earlyCloses = (year: number): EarlyClose[] =>
  [dateOf(year, 7, 3), addDays(thanksgiving(year), 1), dateOf(year, 12, 24)].map((date) => ({ date, closes: '13:00' }));
