import { type Cell, type Columns, citationOf, describeReasons } from '@strikebook/files';
import { type Answer, actionDate, actionName, describeDifference } from '@strikebook/manifest';
import type { FactsUsed } from '@strikebook/rules';
import { LISTINGS_COLUMNS } from '@strikebook/service';

const factsOf = ({ listing }: Answer): FactsUsed | undefined => listing?.decision.facts;

export const isLate = ({ listing, delisting, ending }: Answer): boolean | undefined =>
  delisting ? ending?.late : listing?.late;

export function amendmentsOf(answer: Answer): string {
  const rulebook = factsOf(answer)?.rulebook ?? '';
  const differs = answer.unnamedRulebooks.get(rulebook);
  const named = LISTINGS_COLUMNS.amendments(answer);
  return differs === undefined ? named : `unnamed-amendment: ${describeDifference(rulebook, differs)} ${named}`.trim();
}

export const recheckOf = ({ rechecked }: Answer): string | undefined =>
  rechecked && (rechecked.failures.length > 0 ? 'invalidated' : 'revalidated');

/** Those of listings.csv, with what became of a listing on its own row, and then its grounds. */
export const REPORT_COLUMNS: Columns<Answer> = {
  ...LISTINGS_COLUMNS,
  late: isLate,
  delisting_date: ({ ending }) => ending?.date,
  delisting_reason: ({ ending }) => ending?.reason,
  amendments: amendmentsOf,
  listed_in: ({ entry, delisting }) => (delisting ? undefined : entry.sequence),
  failures: ({ rechecked }) => rechecked && describeReasons(rechecked.failures),
  recheck: recheckOf,
  rechecked_in: ({ rechecked }) => rechecked?.sequence,
  rechecked_at: ({ rechecked }) => rechecked?.recordedAt,
  delisted_in: ({ ending }) => ending?.sequence,
  delisted_late: ({ ending }) => ending?.late,
  allowed_by: ({ listing }) => listing?.decision.allowedBy && citationOf(listing.decision.allowedBy),
  reasons: ({ listing }) => listing && describeReasons(listing.decision.reasons),
  warnings: ({ listing }) => listing && describeReasons(listing.decision.warnings),
  share_price: (answer) => factsOf(answer)?.sharePrice,
  share_price_date: (answer) => factsOf(answer)?.sharePriceDate,
  previous_close: (answer) => factsOf(answer)?.previousClose,
  average_daily_volume: (answer) => factsOf(answer)?.averageDailyVolume,
  volume_quarter: (answer) => factsOf(answer)?.volumeQuarter,
  manifest: ({ folder }) => folder,
};

function notesOf(answer: Answer): string {
  const { listing, delisting, ending, rechecked } = answer;
  const codes = rechecked?.failures.map(({ code }) => code).join(', ');
  return [
    isLate(answer) && 'late',
    listing?.override && `override: ${listing.override}`,
    amendmentsOf(answer) && "operator's amendment",
    rechecked && `${recheckOf(answer)} in entry ${rechecked.sequence}${codes ? `: ${codes}` : ''}`,
    delisting ? delisting.reason : ending && `delisted ${ending.date}`,
  ]
    .filter(Boolean)
    .join('; ');
}

export const BRIEF_COLUMNS: Columns<Answer> = {
  date: actionDate,
  action: actionName,
  symbol: LISTINGS_COLUMNS.symbol,
  expiration: LISTINGS_COLUMNS.expiration,
  strike: LISTINGS_COLUMNS.strike,
  rule: ({ listing }) => listing?.decision.allowedBy?.rule,
  rulebook: LISTINGS_COLUMNS.rulebook,
  share_price: (answer) => factsOf(answer)?.sharePrice,
  volume: (answer) => factsOf(answer)?.averageDailyVolume,
  tier: LISTINGS_COLUMNS.tier,
  notes: notesOf,
};

const FIELDS = Object.entries(REPORT_COLUMNS).map(
  ([name, cell]) => [name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()), cell] as const,
);

/** The columns in camel case, with null for an empty one. */
export function asJson(answer: Answer): Record<string, Cell> {
  const fields: Record<string, Cell> = {};
  for (const [name, cell] of FIELDS) {
    const value = cell(answer);
    fields[name] = value === '' ? null : (value ?? null);
  }
  return fields;
}
