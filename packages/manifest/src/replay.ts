import { Calendar, type Decision, decide, parseDate, parseStrike, type Reason } from '@strikebook/rules';
import type { LedgerEntry } from './ledger-entry.ts';

const cited = (reasons: readonly (Reason | null)[]): unknown =>
  reasons.map((each) => each && [each.code, each.rule, each.filing, each.basis]);

/** All but the wording, which a later release may improve. */
const substanceOf = ({
  verdict,
  interval,
  allowedBy,
  reasons,
  warnings,
  facts,
}: Decision): Record<string, unknown> => ({
  verdict,
  interval,
  allowedBy: cited([allowedBy]),
  reasons: cited(reasons),
  warnings: cited(warnings),
  ...facts,
});

/** Decides an entry's listings again from its own facts, rulebooks and calendar, and describes each difference. */
export function replayEntry({ listings, facts, rulebooks, closures, sequence }: LedgerEntry): string[] {
  const reference = { rulebooks, calendar: new Calendar(closures) };
  return listings.flatMap(({ decision, facts: at, override }) => {
    const { venue, symbol, expiration, strike, listingDate } = decision;
    const request = {
      venue,
      symbol,
      expiration: parseDate(expiration),
      strike: parseStrike(strike),
      listingDate: parseDate(listingDate),
    };
    const again = substanceOf(decide(request, at === null ? undefined : facts[at], reference));
    const differences = Object.entries(substanceOf(decision))
      .filter(
        ([field, recorded]) => recorded !== again[field] && JSON.stringify(recorded) !== JSON.stringify(again[field]),
      )
      .map(
        ([field, recorded]) =>
          `${field} was recorded as ${JSON.stringify(recorded)} and comes out as ${JSON.stringify(again[field])}`,
      );
    if (decision.verdict !== 'listable' && !(decision.verdict === 'undetermined' && override))
      differences.push(`it was listed although ${decision.verdict}`);
    return differences.length > 0
      ? [`Entry ${sequence}, ${symbol} ${expiration} ${strike}: ${differences.join('; ')}.`]
      : [];
  });
}
