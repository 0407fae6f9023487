import { InvalidValue, quoted } from './invalid-value.ts';
import { dayNumber, fromDayNumber, type MarketDate, parseDate } from './market-date.ts';
import { newYorkOffset } from './new-york-time.ts';

/** A moment by New York's clock. The clocks change on Sundays, so no trading hour is ever skipped or repeated. */
export interface WallTime {
  readonly date: MarketDate;
  /** Since midnight. Further digits are cut off, never rounded up. */
  readonly ms: number;
}

const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];
const CLOCK =
  /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)? ?([AP]M)? ?(?:(Z|UTC)|([+-])([01]\d)(?::?([0-5]\d))?|ET)?$/i;

// A day's log asks about the same hour millions of times.
let lastHour = { hour: Number.NaN, offset: 0 };
let lastDay = { day: Number.NaN, date: '' as MarketDate };

/** A time of day on a date. With no zone it is New York's. */
export function wallTimeOf(date: MarketDate, clock: string): WallTime {
  const [, hours, minutes, seconds = '0', fraction = '', half, utc, sign, zoneHours, zoneMinutes = '0'] =
    CLOCK.exec(clock) ?? [];
  let hour = Number(hours);
  if (!(half ? hour >= 1 && hour <= 12 : hour < 24))
    throw new InvalidValue(
      `${quoted(clock)} is not a time of day (write 09:30:00, with Z or an offset unless it is New York's)`,
    );
  if (half) hour = (hour % 12) + (half.toUpperCase() === 'PM' ? 12 : 0);
  const ms =
    ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  if (!utc && !sign) return { date, ms };

  const ahead = sign ? (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000 : 0;
  const instant = dayNumber(date) * DAY_MS + ms - ahead;
  if (lastHour.hour !== Math.floor(instant / HOUR_MS))
    lastHour = { hour: Math.floor(instant / HOUR_MS), offset: newYorkOffset(instant) };
  const wall = instant + lastHour.offset;
  const day = Math.floor(wall / DAY_MS);
  if (lastDay.day !== day) lastDay = { day, date: fromDayNumber(day) };
  return { date: lastDay.date, ms: wall - day * DAY_MS };
}

export function parseWallTime(text: string): WallTime {
  if (!/^.{10}[T ]./i.test(text))
    throw new InvalidValue(`${quoted(text)} is not a date and time (write 2024-05-02T09:30:00)`);
  return wallTimeOf(parseDate(text.slice(0, 10)), text.slice(11));
}

export const formatClock = (ms: number): string => new Date(ms).toISOString().slice(11, 23).replace('.000', '');
export const formatWallTime = ({ date, ms }: WallTime): string => `${date}T${formatClock(ms)}`;
