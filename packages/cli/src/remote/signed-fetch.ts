import { setTimeout as sleep } from 'node:timers/promises';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import { Hash } from '@smithy/hash-node';
import { SignatureV4 } from '@smithy/signature-v4';
import { InvalidValue, quoted } from '@strikebook/rules';
import { Unavailable } from '@strikebook/storage';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

const TRIES = 4;
const RETRIED = [429, 502, 503, 504];

/** A redirect is never followed, since it would carry the request to a host that nobody named. */
export async function reach(url: string, init: RequestInit): Promise<Response> {
  try {
    return await fetch(url, { ...init, redirect: 'error' });
  } catch (error) {
    const { message, cause } = error as Error & { cause?: Error };
    throw new Unavailable(`${new URL(url).origin} could not be reached: ${cause?.message || message}`);
  }
}

/** Signs with the caller's AWS credentials, and tries again when throttled. Every route is safe to repeat. */
export function signedFetch(api: string): Fetch {
  const base = URL.canParse(api) ? new URL(api) : undefined;
  const local = ['127.0.0.1', 'localhost', '[::1]'].includes(base?.hostname ?? '');
  if (!base || !(base.protocol === 'https:' || (local && base.protocol === 'http:')))
    throw new InvalidValue(`${quoted(api)} is not an https URL, or an http one on loopback.`);
  const region =
    /\.execute-api\.([a-z0-9-]+)\./.exec(base.hostname)?.[1] ??
    process.env.AWS_REGION ??
    process.env.AWS_DEFAULT_REGION ??
    (local ? 'us-east-1' : undefined);
  if (!region) throw new InvalidValue(`Set AWS_REGION, since ${base.hostname} does not show the region.`);
  // The search for credentials asks the instance metadata address only when told to.
  process.env.AWS_EC2_METADATA_DISABLED ??= 'true';
  const credentials = defaultProvider();
  // A local server needs no signature, so there we look no further than the environment.
  const signer =
    local && !process.env.AWS_ACCESS_KEY_ID
      ? undefined
      : new SignatureV4({ service: 'execute-api', region, credentials, sha256: Hash.bind(null, 'sha256') });

  async function headersFor(url: URL, { method = 'GET', headers, body }: RequestInit): Promise<Record<string, string>> {
    const given = headers as Record<string, string>;
    const request = {
      method,
      protocol: url.protocol,
      hostname: url.hostname,
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      headers: { ...given, host: url.host },
      body,
    };
    try {
      const { host: _, ...signed } = (await signer?.sign(request))?.headers ?? given;
      return signed;
    } catch (error) {
      throw new InvalidValue(
        `The call cannot be signed: ${(error as Error).message} For an EC2 instance role, set AWS_EC2_METADATA_DISABLED=false.`,
      );
    }
  }

  return async (url, init) => {
    for (let tried = 1; ; tried++) {
      const response = await reach(url, {
        ...init,
        headers: await headersFor(new URL(url), init),
        signal: AbortSignal.timeout(60_000),
      });
      if (tried === TRIES || !RETRIED.includes(response.status)) return response;
      await response.body?.cancel();
      await sleep(250 * 2 ** tried * Math.random());
    }
  };
}
