import type { Output } from '@strikebook/api';
import { memo } from '@strikebook/rules';

export type Preview = NonNullable<NonNullable<Output<'importReceipt'>['receipt']>['preview']>;
export type PreviewGroup = Preview[number];
export type Difference = PreviewGroup['items'][number];
type Change = PreviewGroup['change'];

/** Counts are always whole. The lists are bounded, so that a receipt fits into one answer of the API. */
const MOST_IN_GROUP = 10_000;
const MOST_IN_ALL = 50_000;

/** A record's values as text, under the names that files give them. Null is unknown. */
function flattened(value: unknown, path = '', into = new Map<string, string | null>()): Map<string, string | null> {
  const isWords = Array.isArray(value) && value.every((each) => typeof each === 'string');
  if (isWords) into.set(path, value.join(' ') || 'none');
  else if (typeof value !== 'object' || value === null) {
    if (value !== undefined) into.set(path, value === null ? null : String(value));
  } else for (const [key, inner] of Object.entries(value)) flattened(inner, path ? `${path}.${key}` : key, into);
  return into;
}

export function differingFields(before: object | undefined, after: object | undefined): Difference['fields'] {
  const [old, now] = [flattened(before), flattened(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .map((field) => ({ field, before: old.get(field) ?? null, after: now.get(field) ?? null }))
    .filter(({ field, before, after }) => before !== after && (old.has(field) || after !== 'none'));
}

/** Gathers what an import changes, by subject. */
export class Differences {
  readonly #groups = new Map<string, PreviewGroup & { items: Difference[] }>();
  #kept = 0;

  /** Undefined is a record that does not exist on that side. */
  compare(subject: string, name: string, before: object | undefined, after: object | undefined): void {
    const fields = differingFields(before, after);
    if (fields.length > 0) this.add(subject, changeOf(before, after), { name, fields });
  }

  add(subject: string, change: Change, difference: Difference): void {
    const group = memo(this.#groups, `${subject} ${change}`, () => ({
      subject,
      change,
      count: 0,
      fields: {},
      items: [],
    }));
    group.count++;
    if (change === 'changed')
      for (const { field } of difference.fields) group.fields[field] = (group.fields[field] ?? 0) + 1;
    if (group.items.length < MOST_IN_GROUP && this.#kept < MOST_IN_ALL) {
      group.items.push(difference);
      this.#kept++;
    }
  }

  get preview(): Preview {
    return [...this.#groups.values()];
  }
}

export function changeOf(before: object | undefined, after: object | undefined): Change {
  if (!before) return 'added';
  return after ? 'changed' : 'dropped';
}

/** Each key of either side, with its value on both. */
export function* paired<Key, Value>(
  before: ReadonlyMap<Key, Value>,
  after: ReadonlyMap<Key, Value>,
): Generator<[Key, Value | undefined, Value | undefined]> {
  for (const [key, value] of after) yield [key, before.get(key), value];
  for (const [key, value] of before) if (!after.has(key)) yield [key, value, undefined];
}

/** Class lists and tier tables have their fields as columns, in snake case. */
export const asColumns = (row: object): object =>
  Object.fromEntries(
    Object.entries(row).map(([field, value]) => [
      field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      // The order of the words in a cell means nothing.
      Array.isArray(value) ? value.toSorted() : value,
    ]),
  );
