import { type MarketDate, memo } from '@strikebook/rules';
import { type Change, type ListedSeries, withoutFindings } from './spells.ts';

/**
 * One class's listings that a rule decided and that are not delisted by a day. One that an earlier listing of its strike
 * hides is among them, since a delisting can bring it into effect.
 */
export function openListings(changes: readonly Change[], day: MarketDate): ListedSeries[] {
  const steps = withoutFindings(changes);
  const endings = new Map<string, { date: MarketDate; sequence: number }[]>();
  for (const { expiration, strike, delistedOn, sequence } of steps)
    if (delistedOn && delistedOn <= day)
      memo(endings, `${expiration} ${strike}`, () => []).push({ date: delistedOn, sequence });
  const isEnded = ({ expiration, strike, listingDate, sequence }: ListedSeries): boolean =>
    endings
      .get(`${expiration} ${strike}`)
      ?.some((end) => end.date > listingDate || (end.date === listingDate && end.sequence > sequence)) === true;
  return steps.filter((step): step is ListedSeries => 'listingDate' in step && !step.adopted && !isEnded(step));
}
