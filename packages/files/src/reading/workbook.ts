import { Exact, quoted } from '@strikebook/rules';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { LIMITS } from './limits.ts';
import { BadFile, badFile } from './problems.ts';
import { type IsHeader, type Records, TITLE_ROWS } from './records.ts';
import { capped, tooLarge } from './source.ts';

/** A spreadsheet keeps 15 significant digits; any further ones are the noise of binary floating point. */
const withoutNoise = (text: string): string => new Exact(text).toSignificantDigits(15).toFixed();

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  // A day's fraction can fall a millisecond short of the second that it stands for.
  const ms = cell.getTime() + (cell.getUTCMilliseconds() === 999 ? 1 : 0);
  const text = new Date(ms).toISOString().replace(/(\.000)?Z$/, '');
  // A bare time of day is kept as a time on the spreadsheet's day zero.
  return text < '1900' ? text.slice(11) : text.replace(/T00:00:00$/, '');
}

/** The sizes that a zip file declares may be false, so the bytes are counted as they are unpacked. */
async function partsOf(
  file: string,
  bytes: AsyncIterable<Buffer>,
  mostBytes: number,
): Promise<Map<string, Uint8Array[]>> {
  const parts = new Map<string, Uint8Array[]>();
  let unpacked = 0;
  let unfinished = 0;
  const unzip = new Unzip((entry) => {
    const pieces: Uint8Array[] = [];
    parts.set(entry.name, pieces);
    unfinished++;
    entry.ondata = (error, data, final) => {
      if (error) throw error;
      unpacked += data.length;
      pieces.push(data);
      if (final) unfinished--;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for await (const chunk of capped(file, bytes, LIMITS.wholeFileBytes, 'the workbook')) {
    unzip.push(chunk);
    if (unpacked > mostBytes) throw tooLarge(file, 'the unpacked workbook', mostBytes);
  }
  unzip.push(new Uint8Array(), true);
  if (unfinished > 0) throw new Error('it is cut off');
  return parts;
}

/** The library reads an error such as #N/A, and a formula with no saved value, as blank. A blank has meaning, so they become text. */
function withErrorsShown(parts: ReadonlyMap<string, Uint8Array[]>): Buffer {
  const shown = (xml: string): string =>
    xml
      .replace(/(<c\b[^<>]*) t="e"/g, '$1 t="str"')
      .replace(
        /<c\b([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(<v ?\/>|<v><\/v>)?<\/c>/g,
        (cell, attributes: string, emptyValue?: string) =>
          emptyValue && attributes.includes('t="str"')
            ? cell
            : `<c${attributes.replace(/ t="\w+"/, '')} t="str"><v>#FORMULA WITH NO SAVED VALUE</v></c>`,
      );
  const files = [...parts].map(([name, pieces]) => {
    const content = Buffer.concat(pieces);
    return [name, name.includes('worksheets/') ? Buffer.from(shown(content.toString())) : content];
  });
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 0 }));
}

/** The one sheet that has the table. */
export async function workbook(
  file: string,
  bytes: AsyncIterable<Buffer>,
  isHeader: IsHeader,
  mostBytes: number = LIMITS.unpackedWorkbookBytes,
): Promise<Records> {
  let sheets: { name: string; rows: string[][] }[];
  try {
    const read = await readWorkbook(withErrorsShown(await partsOf(file, bytes, mostBytes)), {
      parseNumber: withoutNoise,
    });
    sheets = read.map(({ sheet, data }) => ({ name: sheet, rows: data.map((cells) => cells.map(textOf)) }));
  } catch (error) {
    if (error instanceof BadFile) throw error;
    throw badFile(file, `this zip file is not a readable xlsx workbook (${quoted(String((error as Error).message))})`);
  }
  const fitting = sheets.filter(({ rows }) => rows.slice(0, TITLE_ROWS).some(isHeader));
  if (fitting.length > 1)
    throw badFile(
      file,
      `the sheets ${fitting.map(({ name }) => quoted(name)).join(' and ')} each have the table; keep one`,
    );
  return { delimiter: undefined, batches: [{ rows: (fitting[0] ?? sheets[0])?.rows ?? [], line: 1 }] };
}
