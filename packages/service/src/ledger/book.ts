import type { ListingMarks } from '@strikebook/files';
import {
  type Decision,
  type MarketDate,
  memo,
  type ReferenceData,
  rulebookOn,
  type SeriesRequest,
  strikeLimitFailure,
} from '@strikebook/rules';
import { groupOf, isListedOn } from './ledger-view.ts';
import type { ListedSeries } from './series-index.ts';

export interface ListingRequest extends SeriesRequest, ListingMarks {}

export interface ListingDecision extends Decision {
  /** `withheld` would have been listed, had no other series of the batch been refused. */
  readonly outcome: 'listed' | 'already-listed' | 'refused' | 'withheld';
  readonly late: boolean;
  readonly override: string | null;
}

type Held = Pick<ListedSeries, 'strike' | 'matching' | 'listingDate' | 'expiration' | 'delistedOn'>;

/** The strikes of a batch's expirations, growing as the batch is admitted. */
export class Book {
  readonly #listed: ReadonlyMap<string, readonly Held[]>;
  readonly #reference: ReferenceData;
  readonly #groups = new Map<string, { strikes: Map<string, Held[]>; counted: Held[] }>();

  constructor(listed: ReadonlyMap<string, readonly Held[]>, reference: ReferenceData) {
    this.#listed = listed;
    this.#reference = reference;
  }

  admit(request: ListingRequest, decision: Decision, today: MarketDate): ListingDecision {
    const { rulebooks, calendar } = this.#reference;
    const { listingDate, expiration, matching = false } = request;
    const result = (outcome: ListingDecision['outcome'], override: string | null = null): ListingDecision => ({
      ...decision,
      outcome,
      late: outcome === 'listed' && listingDate < today,
      override,
    });
    // A strike holds its place on every day up to its delisting, so a back-fill cannot slip in beside it.
    const stands = ({ delistedOn }: Held): boolean => !delistedOn || delistedOn > listingDate;
    const group = memo(this.#groups, groupOf(request), () => {
      const held = this.#listed.get(groupOf(request)) ?? [];
      const strikes = new Map<string, Held[]>();
      for (const each of held) memo(strikes, each.strike, () => []).push(each);
      return { strikes, counted: held.filter((each) => !each.matching) };
    });

    if (group.strikes.get(decision.strike)?.some((held) => isListedOn(held, listingDate)))
      return result('already-listed');
    const rulebook = rulebookOn(rulebooks, request.venue, listingDate);
    // An unknown class is undetermined before its dates are looked at, and no reason can excuse those.
    const possible = (): boolean =>
      rulebook !== undefined &&
      listingDate <= expiration &&
      [listingDate, expiration].every((date) => calendar.covers(date) && calendar.isBusinessDay(date));
    const override = decision.verdict === 'undetermined' && request.override && possible() ? request.override : null;
    if (decision.verdict !== 'listable' && !override) return result('refused');

    const others = (): number =>
      new Set(
        group.counted.filter((held) => stands(held) && held.strike !== decision.strike).map(({ strike }) => strike),
      ).size;
    const failure = rulebook && !matching && strikeLimitFailure(rulebook, calendar, decision, others);
    if (failure)
      return { ...result('refused'), verdict: 'rejected', allowedBy: null, nearest: null, reasons: [failure] };
    const held = { strike: decision.strike, matching, listingDate, expiration, delistedOn: null };
    memo(group.strikes, held.strike, () => []).push(held);
    if (!matching) group.counted.push(held);
    return result('listed', override);
  }
}
