import { type MarketDate, newYorkDate, parseDate } from '@strikebook/rules';
import { runRequested } from '@strikebook/service';
import type { S3Event } from 'aws-lambda';
import type { Runtime } from './deployed.ts';
import { objectsIn } from './inbox-events.ts';
import { type Handler, logged } from './logged.ts';

export interface JobRequest {
  /** From EventBridge Scheduler. */
  readonly scheduledTime?: string;
  /** From an operator. */
  readonly date?: string | undefined;
}

/** The scheduled time and not the clock, so that a retry after midnight still does the day it was meant for. */
export function dateOfJob({ date, scheduledTime }: JobRequest): MarketDate | undefined {
  if (date) return parseDate(date);
  return scheduledTime ? newYorkDate(new Date(scheduledTime)) : undefined;
}

export type JobHandler<Request, Result> = Handler<Request & Partial<S3Event>, Result[]>;

/** A job takes its request from the event, or from the inbox object that the event names. */
export function jobHandler<Request extends JobRequest, Result>(
  { store, logger }: Runtime,
  run: (request: Request) => Promise<Result[]>,
): JobHandler<Request, Result> {
  return logged(logger, async (event: Request & Partial<S3Event>) => {
    if (!event.Records) return run(event);
    for (const { key } of objectsIn(event)) await runRequested(store, key, run);
    return [];
  });
}
