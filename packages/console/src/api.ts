import { ApiError, createClient, type Output } from '@strikebook/api';
import { useEffect, useState } from 'preact/hooks';

export const api = createClient({ url: '' });

export type Decision = Output<'validate'>['decisions'][number];
export type Health = Output<'health'>;
export type Rulebook = Output<'rulebooks'>['rulebooks'][number];

export const messageOf = (error: unknown): string =>
  error instanceof ApiError
    ? error.message
    : 'The server did not answer. Check that "strikebook serve" is still running.';

export interface Loading<T> {
  /** The last value, which stays while the next one loads. */
  readonly value: T | undefined;
  readonly error: string | undefined;
  readonly busy: boolean;
  retry(): void;
}

/** Loads whenever the key changes. A slow answer to an older key is dropped. */
export function useLoad<T>(key: string, load: () => Promise<T>): Loading<T> {
  const [tries, setTries] = useState(0);
  const wanted = `${tries} ${key}`;
  const [state, setState] = useState<{ key?: string; value?: T; error?: string }>({});
  useEffect(() => {
    let current = true;
    load().then(
      (value) => current && setState({ key: wanted, value }),
      (error) => current && setState({ key: wanted, error: messageOf(error) }),
    );
    return () => {
      current = false;
    };
  }, [wanted]);
  const busy = state.key !== wanted;
  return { value: state.value, error: busy ? undefined : state.error, busy, retry: () => setTries(tries + 1) };
}
