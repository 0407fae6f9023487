import { InvalidValue } from '@strikebook/rules';
import { ReadAgain } from './convention.ts';
import { recordsOf } from './forms.ts';
import { type Layout, lacking, plainHeader, positionsIn, refuseRepeatedColumns, whyNoHeader } from './layout.ts';
import { BadFile, badFile, type FileProblem, MOST_PROBLEMS } from './problems.ts';
import { type Records, TITLE_ROWS } from './records.ts';
import { clean, type Habits, habitsOf, Row } from './row.ts';
import type { Source } from './source.ts';

/** Gathers one reading of a file. It throws InvalidValue for a bad row, or at the end for a bad file. */
export interface RowSink<Result> {
  row(): void;
  /** The header came again, as in files joined end to end. */
  newPart?(): void;
  /** Takes the bad rows, which then do not make the file bad. */
  readonly unreadable?: ((problem: FileProblem) => void) | undefined;
  end(): Result;
}

export type Begin<Column extends string, Result> = (row: Row<Column>) => RowSink<Result>;

/** The one reader. It streams a table to the sink that `begin` makes, and throws BadFile with every bad row. */
export async function readTable<Column extends string, Result>(
  source: Source,
  layout: Layout<Column>,
  begin: Begin<Column, Result>,
): Promise<Result> {
  const isHeader = (cells: readonly string[]): boolean => lacking(layout, cells).length === 0;
  let habits: Habits | undefined;
  for (;;) {
    const records = await recordsOf(source, isHeader);
    habits ??= habitsOf(records.delimiter);
    try {
      return await new Reading(source.name, layout, begin, habits).of(records);
    } catch (error) {
      // Each habit can be proved once only, so this ends.
      if (!(error instanceof ReadAgain)) throw error;
    }
  }
}

class Reading<Column extends string, Result> {
  readonly #file: string;
  readonly #layout: Layout<Column>;
  readonly #begin: Begin<Column, Result>;
  readonly #habits: Habits;
  readonly #titles: string[][] = [];
  readonly #problems: FileProblem[] = [];
  #ragged = false;
  #table: { readonly row: Row<Column>; readonly sink: RowSink<Result>; readonly width: number } | undefined;

  constructor(file: string, layout: Layout<Column>, begin: Begin<Column, Result>, habits: Habits) {
    this.#file = file;
    this.#layout = layout;
    this.#begin = begin;
    this.#habits = habits;
  }

  async of({ batches }: Records): Promise<Result> {
    try {
      for await (const { rows, line, lines, unterminated } of batches) {
        for (let at = 0; at < rows.length; at++)
          this.#take(rows[at] as string[], lines?.[at] ?? line + at, unterminated === true);
      }
      if (!this.#table) throw this.#noHeader();
      for (const doubt of [this.#habits.order.unresolved, this.#habits.mark.unresolved]) {
        if (doubt) this.#problems.push({ file: this.#file, ...doubt });
      }
      if (this.#problems.length === 0) return this.#table.sink.end();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      this.#problems.push(
        ...(error instanceof BadFile ? error.problems : [{ file: this.#file, cause: error.message }]),
      );
    }
    throw new BadFile(this.#problems);
  }

  #take(cells: string[], line: number, unterminated: boolean): void {
    if (!this.#table && !this.#startsWithData(cells)) return;
    if (!this.#table || isBlank(cells)) return;
    const { row, sink, width } = this.#table;
    row.cells = cells;
    row.line = line;
    row.column = undefined;
    try {
      if (cells.length > row.header.length && !isBlank(cells.slice(row.header.length))) {
        throw new InvalidValue(
          `the row has ${cells.length} values, but the header has ${row.header.length}; quote any value that holds the separator`,
        );
      }
      // Some writers drop trailing blanks. Then only the columns in use can show a cut.
      if (unterminated && cells.length < (this.#ragged ? width : row.header.length))
        throw new InvalidValue('the file ends in the middle of this row, so it seems cut off');
      this.#ragged ||= cells.length < row.header.length;
      sink.row();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      if (error instanceof BadFile) throw error;
      // A header is never a valid row, so only bad rows need the comparison.
      const problem = { file: this.#file, line, column: row.column, cause: error.message };
      if (row.header.every((name, at) => plainHeader(name) === plainHeader(cells[at] ?? ''))) sink.newPart?.();
      else if (sink.unreadable) sink.unreadable(problem);
      else if (this.#problems.push(problem) >= MOST_PROBLEMS) throw new BadFile([]);
    }
  }

  /** Looks for the header. True when the file has none and this row is its first data. */
  #startsWithData(cells: string[]): boolean {
    const isHeader = lacking(this.#layout, cells).length === 0;
    const header = isHeader ? cells.map(clean) : this.#layout.impliedHeader?.(cells);
    if (!header) {
      if (this.#titles.push(cells) > TITLE_ROWS) throw this.#noHeader();
      return false;
    }
    const positions = positionsIn(this.#layout, header);
    const used = Object.values<number | undefined>(positions).filter((at) => at !== undefined);
    refuseRepeatedColumns(header, used);
    const row = new Row(header.slice(0, header.findLastIndex(Boolean) + 1), positions, this.#habits);
    this.#table = { row, sink: this.#begin(row), width: Math.max(...used) + 1 };
    return !isHeader;
  }

  #noHeader(): BadFile {
    return badFile(this.#file, whyNoHeader(this.#layout, this.#titles));
  }
}

function isBlank(cells: readonly string[]): boolean {
  for (const cell of cells) if (cell && clean(cell)) return false;
  return true;
}

/** Where rows go: an array, or something more compact. */
export interface Collector<Item> {
  readonly length: number;
  push(item: Item): unknown;
}

/** For files that are simply a list of rows. `read` returns undefined to leave a row out. */
export function readRows<Column extends string, Item, Items extends Collector<Item> = Item[]>(
  source: Source,
  layout: Layout<Column>,
  read: (row: Row<Column>) => Item | undefined,
  begin?: () => Items,
): Promise<Items> {
  return readTable(source, layout, (row) => {
    const items = begin?.() ?? ([] as Collector<Item> as Items);
    return {
      row() {
        const item = read(row);
        if (items.length === source.mostRows)
          throw badFile(source.name, `there are more than ${source.mostRows} rows; split it`);
        if (item !== undefined) items.push(item);
      },
      end: () => items,
    };
  });
}
