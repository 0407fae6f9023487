import { type MarketDate, newYorkDate, parseDate } from '@strikebook/rules';

export interface JobEvent {
  /** From EventBridge Scheduler. */
  readonly scheduledTime?: string;
  /** From an operator. */
  readonly date?: string | undefined;
}

/** The scheduled time and not the clock, so that a retry after midnight still does the day it was meant for. */
export function dateOfJob({ date, scheduledTime }: JobEvent): MarketDate | undefined {
  if (date) return parseDate(date);
  return scheduledTime ? newYorkDate(new Date(scheduledTime)) : undefined;
}
