import { fromDayNumber, type MarketDate } from './market-date.ts';

const HOUR_MS = 3_600_000;
let zone: Intl.DateTimeFormat | undefined;

/** Milliseconds to add to an instant to get New York's wall clock. */
export function newYorkOffset(instant: number): number {
  // Built on first use: loading the zone takes longer than the rest of a cold start.
  zone ??= new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'shortOffset' });
  return -Number(/GMT-(\d+)/.exec(zone.format(instant))?.[1]) * HOUR_MS;
}

export function newYorkDate(instant: Date): MarketDate {
  return fromDayNumber(Math.floor((instant.getTime() + newYorkOffset(instant.getTime())) / (24 * HOUR_MS)));
}
