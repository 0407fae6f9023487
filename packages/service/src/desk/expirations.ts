import type { Output } from '@strikebook/api';
import { classDayOf, type MarketDate, openExpirations, outOfScope, rulebookOn } from '@strikebook/rules';
import type { Market } from '../validation/market.ts';
import { noticesFor } from '../validation/validate.ts';

export async function expirationsOf(
  market: Market,
  venue: string,
  symbol: string,
  date: MarketDate,
): Promise<Output<'expirations'>> {
  const { rulebooks, calendar } = market.reference;
  const day = await market.factsOn(date);
  const [facts, rulebook] = [day.of(venue, symbol), rulebookOn(rulebooks, venue, date)];
  const answer = { symbol, venue, date, expirations: [], notices: noticesFor(market, venue, date, day) };
  const reasons = outOfScope({ venue, symbol, listingDate: date, expiration: date }, facts, rulebook, calendar);
  if (!facts || !rulebook || reasons.length > 0) return { ...answer, reasons };
  const classDay = classDayOf(rulebook, calendar, date, facts);
  const { closed } = classDay.day;
  return { ...answer, expirations: openExpirations(classDay, market.reference), reasons: closed ? [closed] : [] };
}
