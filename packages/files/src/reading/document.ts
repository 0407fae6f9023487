import { badFile } from './problems.ts';
import { capped, type Source, unpacked } from './source.ts';
import { decoded } from './text.ts';

const MOST_DOCUMENT_BYTES = 4 * 1024 * 1024;

export function parseJson(file: string, text: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(
      /position (\d+)/.exec(message)?.[1] ?? (/end of/.test(message) ? text.trimEnd().length : 0),
    );
    const line = firstLine + text.slice(0, position).split('\n').length - 1;
    throw badFile(
      file,
      `this is not valid JSON: ${message.replace(/ \(line .*/, '').slice(0, 120)}`,
      position > 0 || firstLine > 1 ? line : undefined,
    );
  }
}

/** A small JSON file, in any of the encodings that tables may have. */
export async function readDocument(source: Source): Promise<unknown> {
  let text = '';
  for await (const piece of decoded(
    source.name,
    capped(source.name, unpacked(source), MOST_DOCUMENT_BYTES, 'the document'),
  ))
    text += piece;
  return parseJson(source.name, text);
}
