import { Calendar, type Decision, decide, parseDate, parseStrike, type Reason } from '@strikebook/rules';
import type { LedgerEntry, Listing } from './ledger-entry.ts';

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

/** Decides an entry's listings and rechecks again from its own facts, rulebooks and calendar, and describes each difference. */
export function replayEntry({
  listings,
  rechecks = [],
  facts,
  rulebooks,
  closures,
  amendments,
  sequence,
}: LedgerEntry): string[] {
  const reference = { rulebooks, calendar: new Calendar(closures), amendments };
  function replay({ decision, facts: at }: Pick<Listing, 'decision' | 'facts'>, wrong: string | false): string[] {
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
    if (wrong) differences.push(wrong);
    return differences.length > 0
      ? [`Entry ${sequence}, ${symbol} ${expiration} ${strike}: ${differences.join('; ')}.`]
      : [];
  }
  return [
    ...listings.flatMap((listing) => {
      const { verdict } = listing.decision;
      return replay(
        listing,
        verdict !== 'listable' &&
          !(verdict === 'undetermined' && listing.override) &&
          `it was listed although ${verdict}`,
      );
    }),
    ...rechecks.flatMap((recheck) =>
      replay(
        recheck,
        recheck.decision.verdict === 'rejected' &&
          recheck.failures.length === 0 &&
          'it is said to pass again although rejected',
      ),
    ),
  ];
}
