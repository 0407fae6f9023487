import { useEffect, useState } from 'preact/hooks';

/** All that a view shows is in the URL's query, so that it can be shared and the Back button works. */
export type Address = Readonly<Record<string, string | undefined>>;

export interface ViewProps {
  readonly address: Address;
  /** Undefined or empty removes a field. `replace` is for changes too small for the history. */
  go(changes: Address, replace?: boolean): void;
}

const current = (): Address => Object.fromEntries(new URLSearchParams(location.search));

export function urlOf(address: Address): string {
  const query = String(
    new URLSearchParams(Object.entries(address).filter((pair): pair is [string, string] => Boolean(pair[1]))),
  );
  return query ? `/?${query}` : '/';
}

export function useAddress(): ViewProps {
  const [address, setAddress] = useState(current);
  useEffect(() => {
    const update = (): void => setAddress(current());
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  return {
    address,
    go(changes, replace) {
      history[replace ? 'replaceState' : 'pushState'](null, '', urlOf({ ...current(), ...changes }));
      setAddress(current());
    },
  };
}
