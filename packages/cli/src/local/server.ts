import { createServer, type IncomingMessage } from 'node:http';
import type { APIGatewayProxyResult } from 'aws-lambda';

import { problem, problemOf } from '../../../../functions/api/problems.ts';
import { problemAnswer } from '../../../../functions/api/response.ts';
import { send } from './gateway.ts';
import { LOOPBACK, listen, stop } from './loopback.ts';

export interface LocalServer {
  readonly url: string;
  close(): Promise<void>;
}

export type Answerer = (request: IncomingMessage, url: URL) => Promise<APIGatewayProxyResult>;

/**
 * Whoever reaches this server acts as an operator. A foreign Host is a name rebound to loopback, and a foreign
 * Origin is another site's page in the operator's browser.
 */
function refuseForeign({ headers: { host = '', origin } }: IncomingMessage, port: number): void {
  const own = [LOOPBACK, 'localhost'].flatMap((name) => (port === 80 ? [name, `${name}:80`] : [`${name}:${port}`]));
  if (!own.includes(host.toLowerCase())) throw problem(403, `This server answers only to ${own.join(' and ')}.`);
  if (origin !== undefined && !own.some((name) => origin === `http://${name}`))
    throw problem(403, 'This server does not answer other web pages.');
}

export async function startServer(answer: Answerer, wantedPort: number): Promise<LocalServer> {
  const server = createServer(async (request, response) => {
    try {
      refuseForeign(request, port);
      if (!request.url?.startsWith('/')) throw problem(400, 'The request target must be a path.');
      send(response, await answer(request, new URL(`http://${request.headers.host}${request.url}`)));
    } catch (error) {
      request.resume();
      send(response, problemAnswer(problemOf(error)));
    }
  });
  const port = await listen(server, wantedPort);
  return { url: `http://${LOOPBACK}:${port}`, close: () => stop(server) };
}
