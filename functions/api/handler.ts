import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';
import { dispatch } from './dispatch.ts';
import { problemOf } from './problems.ts';
import { inputOf, operationOf } from './request.ts';
import { answer, problemAnswer } from './response.ts';

export type ApiHandler = Handler<APIGatewayProxyEvent, APIGatewayProxyResult>;

export function apiHandler({ store, logger }: Runtime): ApiHandler {
  const callerOf = (event: APIGatewayProxyEvent): string => event.requestContext.identity.userArn ?? '';
  return logged(logger, async (event: APIGatewayProxyEvent) => {
    const operation = operationOf(event);
    const input = inputOf(operation, event);
    return answer(
      await dispatch(operation, input, {
        store,
        market: await store.market(),
        caller: callerOf(event),
        today: store.today(),
      }),
    );
  })
    .after(({ event, response }) => {
      logger.info('Answered', {
        route: `${event.httpMethod} ${event.resource}`,
        caller: callerOf(event),
        status: response?.statusCode,
      });
    })
    .onError((request) => {
      const { event, error } = request;
      const problem = problemOf(error);
      const facts = { route: `${event.httpMethod} ${event.resource}`, caller: callerOf(event), status: problem.status };
      if (problem.status >= 500) logger.error('Failed', { ...facts, error });
      else logger.info('Refused', facts);
      request.response = problemAnswer(problem);
    });
}
