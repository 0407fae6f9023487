import {
  classKey,
  InvalidValue,
  type MarketDate,
  memo,
  parseQuarter,
  parseSymbol,
  type Quarter,
  quoted,
  securityKey,
} from '@strikebook/rules';
import { SYMBOL_HEADERS } from '../reading/layout.ts';
import type { Row } from '../reading/row.ts';
import type { Source } from '../reading/source.ts';
import { type RowSink, readTable } from '../reading/table.ts';

/** One day of an OCC volume file. */
export interface VolumeDay {
  /** Customer rows, so that a download of that account type alone compares with a full one. */
  rows: number;
  /** Whether it has both calls and puts, as a download filtered to one of them does not. */
  bothRights: boolean;
  /** The last class in the alphabet, FLEX roots aside. OCC sorts by root, so a cut file ends too early. */
  lastClass: string;
  /** By which a second copy of the day is known. */
  readonly firstRow: string;
  /** Customer contracts by class key; zero for a class that has other rows only. */
  readonly contracts: Map<string, { total: number }>;
}

export interface VolumeFile {
  readonly days: Map<MarketDate, VolumeDay>;
  /** Customer contracts by quarter, then security key. */
  readonly quarters: Map<Quarter, Map<string, number>>;
}

const COLUMNS = {
  quantity: ['qty'],
  underlying: ['underlying symbol'],
  actype: ['account type'],
  actdate: ['activity date', 'date'],
  porc: [],
  symbol: SYMBOL_HEADERS,
  quarter: ['calendar quarter', 'qtr'],
  contracts: ['customer contracts', 'customer volume', 'contracts'],
};
type VolumeRow = Row<keyof typeof COLUMNS>;

/** OCC answers a bad query in plain text, which a script may save like any other day. */
function occError(cells: readonly string[]): string | undefined {
  const text = cells.join(' ').trim();
  return /^(No record\(s\) found|Report date cannot be)/i.test(text)
    ? `this is OCC's error reply ${quoted(text)}, not a day's volume`
    : undefined;
}

export function readVolume(source: Source): Promise<VolumeFile> {
  return readTable(
    source,
    {
      columns: COLUMNS,
      recognise: occError,
      needs: [
        ['quantity', 'underlying', 'actype', 'actdate'],
        ['symbol', 'quarter', 'contracts'],
      ],
    },
    (row) => (row.has('quarter') && row.has('contracts') ? quarterlyTotals(row) : occDays(row)),
  );
}

function quarterlyTotals(row: VolumeRow): RowSink<VolumeFile> {
  const quarters: VolumeFile['quarters'] = new Map();
  return {
    row() {
      const key = securityKey(parseSymbol(row.required('symbol')));
      const quarter = parseQuarter(row.required('quarter'));
      const contracts = row.count('contracts');
      const totals = memo(quarters, quarter, () => new Map());
      if ((totals.get(key) ?? contracts) !== contracts)
        throw new InvalidValue(`${key} has two totals for ${quarter}: ${totals.get(key)} and ${contracts}`);
      totals.set(key, contracts);
    },
    end() {
      if (quarters.size === 0) throw new InvalidValue('the file has no totals');
      return { days: new Map(), quarters };
    },
  };
}

/** Rows with account type C count, by underlying, over all roots and exchanges, as reported. */
function occDays(row: VolumeRow): RowSink<VolumeFile> {
  const copies: [MarketDate, VolumeDay][] = [];
  const current: VolumeFile['days'] = new Map();
  const keys = new Map<string, string>();
  const { actdate = 0, underlying = 0, actype = 0, porc = -1, symbol = -1 } = row.positions;
  // Rows come grouped by day and class, so each is looked up only when its text changes.
  let dateText: string | undefined;
  let classText: string | undefined;
  let firstRight: string | undefined;
  let date: MarketDate;
  let day: VolumeDay;
  let sum: { total: number };

  function nextDay(cells: readonly string[]): void {
    const error = occError(cells);
    if (error) throw new InvalidValue(error);
    // Cut after two digits of its year, 07/02/2026 would read as a day in 2020.
    if (/\d{4}$/.test(dateText ?? '') && dateText?.slice(0, -2) === cells[actdate])
      throw new InvalidValue('the date is cut off');
    date = row.date('actdate');
    [dateText, classText, firstRight] = [cells[actdate], undefined, cells[porc]];
  }

  function nextClass(cells: readonly string[]): void {
    const text = row.required('underlying');
    const key = memo(keys, text, () => classKey(parseSymbol(text)));
    const known = current.get(date);
    // Downloads are often joined without their headers. A day's first row coming again starts such a copy.
    if (known && !(known.contracts.has(key) && known.firstRow === cells.join())) day = known;
    else {
      day = { rows: 0, bothRights: porc < 0, lastClass: '', firstRow: cells.join(), contracts: new Map() };
      current.set(date, day);
      copies.push([date, day]);
    }
    if (key > day.lastClass && !/^\d/.test(cells[symbol] ?? '')) day.lastClass = key;
    sum = memo(day.contracts, key, () => ({ total: 0 }));
    classText = cells[underlying];
  }

  return {
    row() {
      const { cells } = row;
      if (dateText === undefined || cells[actdate] !== dateText) nextDay(cells);
      if (classText === undefined || cells[underlying] !== classText) nextClass(cells);
      const quantity = row.count('quantity');
      day.bothRights ||= cells[porc] !== firstRight;
      if (cells[actype] === 'M' || cells[actype] === 'F' || !isCustomer(row.required('actype'))) return;
      day.rows++;
      sum.total += quantity;
    },
    newPart() {
      current.clear();
      dateText = undefined;
    },
    end: () => ({ days: joined(copies), quarters: new Map() }),
  };
}

function isCustomer(type: string): boolean {
  if (type === 'C' || /^c(ustomer)?$/i.test(type)) return true;
  if (/^(f|m|firm|market[ -]?maker)$/i.test(type)) return false;
  throw new InvalidValue(`${quoted(type)} is not an OCC account type (C, F or M)`);
}

/** Downloads joined end to end may overlap. A day that comes twice counts once, and must agree with itself. */
function joined(copies: readonly [MarketDate, VolumeDay][]): VolumeFile['days'] {
  const days: VolumeFile['days'] = new Map();
  for (const [date, day] of copies) {
    const earlier = days.get(date);
    const same = (other: VolumeDay): boolean =>
      other.contracts.size === day.contracts.size &&
      [...day.contracts].every(([key, { total }]) => other.contracts.get(key)?.total === total);
    if (earlier && !same(earlier))
      throw new InvalidValue(`${date} comes twice in the file, with different figures; keep one of the downloads`);
    days.set(date, day);
  }
  if (days.size === 0)
    throw new InvalidValue('the file has a header and no rows, which is no sign of a day without trades');
  return days;
}
