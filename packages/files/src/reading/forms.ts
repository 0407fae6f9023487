import { delimited } from './delimited.ts';
import { occSeries } from './occ-series.ts';
import type { IsHeader, Records } from './records.ts';
import { peek, type Source, unpacked } from './source.ts';
import { decoded } from './text.ts';

const SAMPLE_CHARACTERS = 16_384;

/** A file's records. Its form is told by content, never by its name. */
export async function recordsOf(source: Source, isHeader: IsHeader): Promise<Records> {
  const [pieces, text] = await peek(decoded(source.name, unpacked(source)), SAMPLE_CHARACTERS);
  const sample = pieces.join('').slice(0, SAMPLE_CHARACTERS);
  return occSeries(source.name, sample, text) ?? delimited(source.name, sample, text, isHeader);
}
