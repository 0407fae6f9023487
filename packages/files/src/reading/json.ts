import { Exact } from '@strikebook/rules';
import { parseJson } from './document.ts';
import { LIMITS } from './limits.ts';
import { badFile } from './problems.ts';
import type { Batch, IsHeader, Records } from './records.ts';
import { tooLarge } from './source.ts';

type Fields = Record<string, unknown>;
type Text = AsyncIterable<string>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function textOf(value: unknown): string {
  if (typeof value === 'number') return new Exact(value).toFixed();
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.join(' ');
  return typeof value === 'object' && value !== null ? '(nested JSON)' : String(value ?? '');
}

const cellsOf = (header: readonly string[], fields: Fields): string[] =>
  header.map((key) => (Object.hasOwn(fields, key) ? textOf(fields[key]) : ''));

/** Undefined unless the text is JSON. `reopen` gives the text again. */
export function json(
  file: string,
  sample: string,
  text: Text,
  reopen: () => Text,
  isHeader: IsHeader,
): Promise<Records> | undefined {
  if (!/^\s*(\[\s*[[{\]]|\{\s*["}])/.test(sample)) return undefined;
  const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(sample);
  return isLines ? jsonLines(file, text, reopen) : document(file, text, isHeader);
}

async function* objectsIn(file: string, text: Text): AsyncGenerator<{ line: number; fields: Fields }[]> {
  let [rest, line] = ['', 0];
  const parse = (lines: readonly string[]): { line: number; fields: Fields }[] =>
    lines.flatMap((record) => {
      line++;
      if (record.length > LIMITS.rowCharacters)
        throw badFile(file, `the row is over the limit of ${LIMITS.rowCharacters} characters`, line);
      if (!record.trim()) return [];
      const fields = parseJson(file, record, line);
      if (!isFields(fields)) throw badFile(file, 'each line must be a JSON object', line);
      return [{ line, fields }];
    });
  for await (const piece of text) {
    const lines = (rest + piece).split('\n');
    rest = (lines.at(-1)?.length ?? 0) > LIMITS.rowCharacters ? '' : (lines.pop() ?? '');
    yield parse(lines);
  }
  yield parse([rest]);
}

/** Read twice, since any line may bring a field that the first ones lack. */
async function jsonLines(file: string, text: Text, reopen: () => Text): Promise<Records> {
  const keys = new Set<string>();
  for await (const objects of objectsIn(file, text))
    addKeys(
      file,
      keys,
      objects.map(({ fields }) => fields),
    );
  const header = [...keys];
  async function* batches(): AsyncGenerator<Batch> {
    yield { rows: [header], line: 0 };
    for await (const objects of objectsIn(file, reopen())) {
      yield {
        rows: objects.map(({ fields }) => cellsOf(header, fields)),
        line: 0,
        lines: objects.map(({ line }) => line),
      };
    }
  }
  return { delimiter: undefined, batches: batches() };
}

const MOST_FIELDS = 1000;

function addKeys(file: string, keys: Set<string>, objects: readonly Fields[]): void {
  for (const fields of objects) for (const key of Object.keys(fields)) keys.add(key);
  if (keys.size > MOST_FIELDS)
    throw badFile(file, `the objects have over ${MOST_FIELDS} different fields, so they are no table`);
}

/** A list of objects or of rows, or an object that holds such a list. Its other fields then apply to every row, as in an API request. */
async function document(file: string, pieces: Text, isHeader: IsHeader): Promise<Records> {
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length > LIMITS.wholeFileBytes) throw tooLarge(file, 'the JSON document', LIMITS.wholeFileBytes);
  }
  const value = parseJson(file, text);
  const outer = isFields(value) ? Object.entries(value) : [];
  const common = Object.fromEntries(outer.filter(([, field]) => typeof field !== 'object'));
  const lists = (isFields(value) ? outer.map(([, field]) => field) : [value]).filter(
    (list): list is unknown[] => Array.isArray(list) && typeof list[0] !== 'string',
  );
  const tables = (lists.length > 0 ? lists : [[value]]).map((items) =>
    tableOf(file, items, common, itemLines(text, isFields(value) ? 3 : 2, items.length)),
  );
  const fitting = tables.filter(({ rows }) => rows.slice(0, 1).some(isHeader) && rows.length > 1);
  if (fitting.length > 1) throw badFile(file, 'the document has several lists that could be the table; keep one');
  return { delimiter: undefined, batches: [fitting[0] ?? (tables[0] as Batch)] };
}

function tableOf(file: string, items: readonly unknown[], common: Fields, lines: readonly number[] | undefined): Batch {
  if (items.length > 0 && items.every((item) => Array.isArray(item)))
    return { rows: items.map((cells) => cells.map(textOf)), line: 1, lines };
  if (!items.every(isFields)) throw badFile(file, 'every item of the list must be a JSON object');
  const keys = new Set<string>();
  addKeys(file, keys, [common, ...items]);
  const header = [...keys];
  return {
    rows: [header, ...items.map((fields) => cellsOf(header, { ...common, ...fields }))],
    line: 0,
    lines: lines && [0, ...lines],
  };
}

/** The line on which each item starts. Undefined where lines would not tell items apart; they then go by their number. */
function itemLines(text: string, itemDepth: number, count: number): number[] | undefined {
  const lines: number[] = [];
  let [line, depth, inString] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '\\') at++;
    else if (mark === '"') inString = !inString;
    else if (inString) continue;
    else if (mark === '\n') line++;
    else if (mark === ']' || mark === '}') depth--;
    else if ((mark === '[' || mark === '{') && ++depth === itemDepth) lines.push(line);
  }
  return lines.length === count && lines[0] !== lines.at(-1) ? lines : undefined;
}
