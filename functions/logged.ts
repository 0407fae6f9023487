import type { Logger } from '@aws-lambda-powertools/logger';
import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import middy from '@middy/core';
import { Unavailable } from '@strikebook/storage';
import type { Context } from 'aws-lambda';

export type Handler<Event, Result> = middy.MiddyfiedHandler<Event, Result, Error, Context>;

/** A handler with request logging. Errors pass through, so that a failed job is retried and raises its alarm. */
export function logged<Event, Result>(
  logger: Logger,
  handle: (event: Event, context: Context) => Promise<Result>,
  giveUpMs = 0,
): Handler<Event, Result> {
  return middy<Event, Result>({
    timeoutEarlyInMillis: giveUpMs,
    timeoutEarlyResponse: () => {
      throw new Unavailable('Time ran out');
    },
  })
    .use(injectLambdaContext(logger))
    .handler((event: Event, context: Context) => handle(event, context));
}
