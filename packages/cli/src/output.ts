import { type Columns, toCsv, toTable } from '@strikebook/files';
import { printable } from '@strikebook/rules';
import { clearProgress } from './progress.ts';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

/** 0: all well. 1: something rejected, undetermined or unverified. 2: unusable input. */
export const EXIT = { well: 0, findings: 1, unusable: 2 } as const;

export function say(text = ''): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

export function warn(...lines: readonly string[]): void {
  clearProgress();
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

export interface Report<Item> {
  readonly items: readonly Item[];
  readonly columns: Columns<Item>;
  /** Fewer or shorter columns for a terminal. */
  readonly brief?: Columns<Item>;
  readonly json: unknown;
}

export function print<Item>(format: Format, { items, columns, brief = columns, json }: Report<Item>): void {
  clearProgress();
  if (format === 'json') say(JSON.stringify(json, null, 2));
  else process.stdout.write(format === 'csv' ? toCsv(columns, items) : toTable(brief, items));
}

export function finish(allWell: boolean): void {
  process.exitCode = allWell ? EXIT.well : EXIT.findings;
}

export const tally = (counts: Readonly<Record<string, number>>): string =>
  Object.entries(counts)
    .map(([name, amount]) => `${amount.toLocaleString('en-US')} ${name}`)
    .join(', ');

export function countsOf(names: Iterable<string>): Record<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Object.fromEntries(counts);
}
