import type { Inference, Weighed } from '@strikebook/desk';
import { type ClassChange, type Columns, fieldColumns, toTable } from '@strikebook/files';
import { INFERABLE_FACTS, type InferableFact, memo, OPTIONAL_KINDS } from '@strikebook/rules';

export interface EvidenceRow extends Partial<Pick<Weighed, 'showing' | 'ambiguous' | 'among'>> {
  readonly symbol: string;
  readonly fact: string;
  readonly was: string;
  readonly finding: string;
  readonly outcome: string;
  readonly examples: readonly string[];
}

export const EVIDENCE_COLUMNS: Columns<EvidenceRow> = {
  ...fieldColumns('symbol', 'fact', 'was', 'finding', 'outcome'),
  showing: ({ showing }) => showing,
  ambiguous: ({ ambiguous }) => ambiguous,
  among: ({ among }) => among,
  examples: ({ examples }) => examples.join(' '),
};

const word = (fact: InferableFact, value: boolean): string =>
  fact === 'type' ? (value ? 'fund' : 'stock') : value ? 'yes' : 'no';

/** Most classes lack most kinds, and a row for each would bury the rest. */
const isWorthARow = ({ fact, was, showing, ambiguous }: Weighed): boolean =>
  fact === 'fri' || !!was || showing + ambiguous > 0 || !OPTIONAL_KINDS.some((kind) => kind === fact);

/** What the directories changed, and then what the chains show. */
export const evidenceRows = (changes: readonly ClassChange[], { classes }: Inference): EvidenceRow[] => [
  ...changes.map(({ symbol, change, from, to }) => ({
    symbol,
    fact: change,
    was: from,
    finding: to,
    outcome: 'stated',
    examples: [],
  })),
  ...classes.flatMap(({ optionClass: { symbol }, evidence }) =>
    evidence.filter(isWorthARow).map((each) => ({
      symbol,
      ...each,
      was: each.was === null ? '' : word(each.fact, each.was),
      finding: each.finding === 'yes' ? word(each.fact, true) : each.finding,
    })),
  ),
];

/** How many classes came to each finding, a line for each fact. */
export function summaryOf({ classes }: Inference): string {
  const all = classes.flatMap(({ evidence }) => evidence);
  const groups = INFERABLE_FACTS.map((fact) => all.filter((each) => each.fact === fact)).filter(
    ({ length }) => length > 0,
  );
  const counting = (field: 'finding' | 'outcome', value: string) => (group: readonly Weighed[]) =>
    group.filter((each) => each[field] === value).length;
  return toTable<Weighed[]>(
    {
      fact: ([first]) => (first?.fact === 'type' ? 'is a fund' : first?.fact),
      ...Object.fromEntries(['yes', 'no', 'thin', 'mixed'].map((value) => [value, counting('finding', value)])),
      revised: counting('outcome', 'revised'),
      conflicts: counting('outcome', 'conflict'),
    },
    groups,
  );
}

/** Every conflict, with the classes that share one on a line. */
export function conflictLines(rows: readonly EvidenceRow[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { symbol, fact, was, outcome } of rows) {
    if (outcome !== 'conflict') continue;
    const sides =
      was === 'yes' ? `states ${fact}, and the chain shows none` : `rules out ${fact}, and the chain shows it`;
    memo(groups, `Conflict: the list ${sides}. The list is kept for`, () => []).push(symbol);
  }
  return [...groups].map(([conflict, symbols]) => `${conflict} ${symbols.join(', ')}.`);
}
