import { InvalidValue, type MarketDate, parseDate, quoted } from '@strikebook/rules';
import type { Convention, Place } from './convention.ts';

export type DateOrder = Convention<'month first' | 'day first'>;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const TIME = /[T ]+(\d{1,2}):\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;

/** ISO, compact, slash, dotted and month-name dates. */
export function readDate(text: string, order: DateOrder, place: Place): MarketDate {
  const [year, month, day] = partsOf(withoutTime(text).replace(WEEKDAY, ''), order, place) ?? [];
  const century = year?.length === 2 ? (Number(year) < 69 ? '20' : '19') : '';
  try {
    return parseDate(`${century}${year}-${month?.padStart(2, '0')}-${day?.padStart(2, '0')}`);
  } catch {
    const hint = /^\d{5}(\.0+)?$/.test(text)
      ? "; it may be a spreadsheet's day number, so format the column as dates"
      : '';
    throw new InvalidValue(`${quoted(text)} is not a date (write YYYY-MM-DD)${hint}`);
  }
}

/** Exports add a time to plain dates. Midnight or daytime names the same day in New York; the small hours of UTC may not. */
function withoutTime(text: string): string {
  const time = TIME.exec(text);
  if (!time) return text;
  const zoned = time[2] !== undefined && !/^-0[45]/.test(time[2]);
  if (zoned && Number(time[1]) < 4 && /[1-9]/.test(time[0].replace(time[2] ?? '', ''))) {
    throw new InvalidValue(`${quoted(text)} falls on another day in New York; write the date alone`);
  }
  return text.slice(0, time.index);
}

function partsOf(text: string, order: DateOrder, place: Place): (string | undefined)[] | undefined {
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1);

  const [, first, mark, second, year] = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text) ?? [];
  if (first && second) {
    const [one, other] = [Number(first), Number(second)];
    if (one > 12 && other > 12) return undefined;
    if (mark === '-' && year?.length === 2)
      throw new InvalidValue(`${quoted(text)} does not show which part is the year; write YYYY-MM-DD`);
    if (one > 12 || other > 12) order.prove(one > 12 ? 'day first' : 'month first', text, place.line);
    if (one === other) return [year, first, second];
    // Slashes are an American habit; dots are not, so they get no default.
    const cause = `${quoted(text)} could be day first or month first, and no other date in the file tells; write YYYY-MM-DD`;
    return order.assume(mark === '.' ? { ...place, cause } : undefined) === 'month first'
      ? [year, first, second]
      : [year, second, first];
  }

  const named =
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]*(?<month>[a-z]{3,9})[-/., ]*(?<year>\d{4}|\d\d)$/i.exec(text) ??
    /^(?<month>[a-z]{3,9})[-/. ]*(?<day>\d\d?)(?:st|nd|rd|th)?(?:[-/, ]+|(?=\d{4}$))(?<year>\d{4}|\d\d)$/i.exec(text) ??
    /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i.exec(text);
  const name = named?.groups?.month?.toLowerCase();
  if (!name) return undefined;
  return [named?.groups?.year, String(MONTHS.findIndex((month) => month.startsWith(name)) + 1), named?.groups?.day];
}
