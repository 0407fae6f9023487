import { LRUCache } from 'lru-cache';

/** Keeps the last few results of a slow load, but never a failure. */
export function recent<Key extends string, Value>(
  max: number,
  load: (key: Key) => Promise<Value>,
): (key: Key) => Promise<Value> {
  const kept = new LRUCache<Key, Promise<Value>>({ max });
  return (key) => {
    let value = kept.get(key);
    if (!value) {
      value = load(key);
      kept.set(key, value);
      value.catch(() => kept.delete(key));
    }
    return value;
  };
}
