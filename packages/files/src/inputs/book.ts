import { InvalidValue } from '@strikebook/rules';
import { badFile, type FileProblem, MOST_PROBLEMS } from '../reading/problems.ts';
import type { Source } from '../reading/source.ts';
import { type Collector, readTable } from '../reading/table.ts';
import { heldSeriesIn, SERIES_COLUMNS, SERIES_LAYOUT, type Series } from './series.ts';

export interface BookSeries extends Series {
  /** The class, where the series goes by another root. */
  readonly underlying?: string | undefined;
  readonly matching?: boolean | undefined;
}

export interface Unreadable {
  rows: number;
  /** The first of them. */
  readonly problems: FileProblem[];
}

const COLUMNS = { ...SERIES_COLUMNS, action: [], matching: ['match'], venue: [] };

/** All that one venue lists: a chain, or an OCC series search. */
export function readBook<Items extends Collector<BookSeries>>(
  source: Source,
  {
    venue,
    matching,
    skipUnreadable,
  }: { venue: string; matching?: boolean | undefined; skipUnreadable?: boolean | undefined },
  begin: () => Items,
): Promise<{ series: Items; unreadable: Unreadable }> {
  return readTable(source, { ...SERIES_LAYOUT, columns: COLUMNS }, (row) => {
    if (row.has('action'))
      throw new InvalidValue('the file has an action column, so it is a feed of changes and not a whole book');
    const series = begin();
    const unreadable: Unreadable = { rows: 0, problems: [] };
    const skip = (problem: FileProblem): unknown =>
      unreadable.rows++ < MOST_PROBLEMS && unreadable.problems.push(problem);
    return {
      row() {
        if (row.text('venue') && row.text('venue').toUpperCase() !== venue)
          throw badFile(source.name, `the row is for another venue than ${venue}, and a book is one venue's`, row.line);
        series.push({ ...heldSeriesIn(row), matching: row.flag('matching') ?? matching });
      },
      unreadable: skipUnreadable ? skip : undefined,
      end() {
        if (series.length === 0) throw new InvalidValue('the file has no series');
        return { series, unreadable };
      },
    };
  });
}
