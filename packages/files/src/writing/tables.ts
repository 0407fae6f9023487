import { printable } from '@strikebook/rules';
import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** Each column's header, and how to get its cell. */
export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell>>;

/** Columns that are plain fields, headed in snake case. */
export const fieldColumns = <Field extends string>(...fields: Field[]): Columns<Readonly<Record<Field, Cell>>> =>
  Object.fromEntries(fields.map((field) => [field.replace(/[A-Z]/g, '_$&').toLowerCase(), (item) => item[field]]));

const shown = (cell: Cell): string | number => (typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : (cell ?? ''));

function cellsOf<Item>(columns: Columns<Item>, items: readonly Item[]): (string | number)[][] {
  const getters = Object.values(columns);
  return [Object.keys(columns), ...items.map((item) => getters.map((get) => shown(get(item))))];
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsvRows(rows: readonly (readonly (string | number)[])[]): string {
  return `${Papa.unparse(rows as string[][], { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\n`;
}

export const toCsv = <Item>(columns: Columns<Item>, items: readonly Item[]): string =>
  toCsvRows(cellsOf(columns, items));

/** Aligned for a terminal. */
export function toTable<Item>(columns: Columns<Item>, items: readonly Item[]): string {
  const rows = cellsOf(columns, items).map((cells) => cells.map((cell) => printable(String(cell))));
  const widths = Object.keys(columns).map((_, at) =>
    rows.reduce((widest, cells) => Math.max(widest, cells[at]?.length ?? 0), 0),
  );
  const pad = (cell: string, at: number): string => (at === widths.length - 1 ? cell : cell.padEnd(widths[at] ?? 0));
  return rows.map((cells) => `${cells.map(pad).join('  ').trimEnd()}\n`).join('');
}
