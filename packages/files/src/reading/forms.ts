import { delimited } from './delimited.ts';
import { json } from './json.ts';
import { occSeries } from './occ-series.ts';
import { badFile } from './problems.ts';
import type { IsHeader, Records } from './records.ts';
import { peek, type Source, unpacked } from './source.ts';
import { decoded } from './text.ts';

const SAMPLE_CHARACTERS = 16_384;
const ZIP = '504b0304';
const OLD_EXCEL = 'd0cf11e0';

/** A file's records. Its form is told by content, never by its name. */
export async function recordsOf(source: Source, isHeader: IsHeader): Promise<Records> {
  const file = source.name;
  const [head, bytes] = await peek(unpacked(source), 4);
  const magic = Buffer.concat(head).toString('hex', 0, 4);
  if (magic === ZIP) return (await import('./workbook.ts')).workbook(file, bytes, isHeader, source.mostBytes);
  if (magic === OLD_EXCEL)
    throw badFile(file, 'this is an old .xls workbook, or one with a password; save it as plain xlsx or CSV');

  const [pieces, text] = await peek(decoded(file, bytes), SAMPLE_CHARACTERS);
  const sample = pieces.join('').slice(0, SAMPLE_CHARACTERS);
  if (/^\s*<(!doctype|html|\?xml)/i.test(sample))
    throw badFile(file, 'this is a web page or XML, not a table; the download may have failed');
  const reopen = (): AsyncIterable<string> => decoded(file, unpacked(source));
  return (
    json(file, sample, text, reopen, isHeader) ??
    occSeries(file, sample, text) ??
    delimited(file, sample, text, isHeader)
  );
}
