import type { Logger } from '@aws-lambda-powertools/logger';
import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import middy from '@middy/core';
import type { Context } from 'aws-lambda';

export type Handler<Event, Result> = middy.MiddyfiedHandler<Event, Result, Error, Context>;

/** A handler with request logging. Errors pass through, so that a failed job is retried and raises its alarm. */
export function logged<Event, Result>(
  logger: Logger,
  handle: (event: Event) => Promise<Result>,
): Handler<Event, Result> {
  return middy<Event, Result>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger))
    .handler((event: Event) => handle(event));
}
