import type { Input, Output, Problem } from './contracts.ts';
import {
  automaticKey,
  ENDPOINTS,
  type Endpoint,
  IDEMPOTENCY_HEADER,
  isRecording,
  type Operation,
} from './endpoints.ts';

/** The API answered with a problem document. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly problem: Problem;
  /** Of a listing or delisting: the key with which it is safe to send again. */
  idempotencyKey?: string;

  constructor(problem: Problem) {
    super([problem.detail, ...(problem.errors ?? []).map(({ field, message }) => `${field}: ${message}`)].join('\n'));
    this.problem = problem;
  }
}

/** One method for each route, named by its OpenAPI operation id. Answers are always JSON. */
export type Client = { readonly [Name in Operation]: (input: Omit<Input<Name>, 'format'>) => Promise<Output<Name>> };

export interface ClientOptions {
  /** The stage's URL, without `/v1`. */
  readonly url: string;
  /** For a deployed stack, one that signs with SigV4. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export function createClient({ url, fetch: send = (...request) => fetch(...request) }: ClientOptions): Client {
  const call =
    ({ method, path }: Endpoint) =>
    async ({ idempotencyKey, ...input }: Record<string, unknown>): Promise<unknown> => {
      const given = Object.entries(input).filter(([name, value]) => value !== undefined && !path.includes(`{${name}}`));
      const pairs =
        method === 'GET' ? given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`) : [];
      const target =
        url.replace(/\/+$/, '') + path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(input[name])));
      const body = method === 'POST' ? JSON.stringify(Object.fromEntries(given)) : null;
      const headers: Record<string, string> = body ? { 'content-type': 'application/json' } : {};
      if (idempotencyKey !== undefined) headers[IDEMPOTENCY_HEADER] = String(idempotencyKey);
      const response = await send(pairs.length > 0 ? `${target}?${pairs.join('&')}` : target, {
        method,
        headers,
        body,
      });
      if (response.ok) return response.json();
      // API Gateway's own refusals have a bare message.
      const answer = (await response.json().catch(() => ({}))) as Partial<Problem> & { message?: string };
      const detail = answer.message ?? `The API answered ${response.status}.`;
      throw new ApiError({
        type: 'about:blank',
        title: response.statusText,
        status: response.status,
        detail,
        ...answer,
      });
    };
  /** A call that failed may still be recorded, so each gets a key, and any error carries it. */
  const keyed =
    (send: ReturnType<typeof call>) =>
    ({ idempotencyKey = automaticKey(crypto.randomUUID()), ...input }: Record<string, unknown>): Promise<unknown> =>
      send({ ...input, idempotencyKey }).catch((error) =>
        Promise.reject(error instanceof Error ? Object.assign(error, { idempotencyKey }) : error),
      );
  return Object.fromEntries(
    Object.entries(ENDPOINTS).map(([name, endpoint]) => [
      name,
      isRecording(name) ? keyed(call(endpoint)) : call(endpoint),
    ]),
  ) as unknown as Client;
}
