import type { Output, Parsed } from '@strikebook/api';
import { count } from '@strikebook/files';
import {
  decide,
  formatStrike,
  InvalidValue,
  ladder,
  type MarketDate,
  rulebookOn,
  type Strike,
  strikeRange,
} from '@strikebook/rules';
import { isListedOn, type LedgerView } from '../ledger/ledger-view.ts';
import type { Market } from '../validation/market.ts';
import { noticesFor } from '../validation/validate.ts';

/** Reasons that hold for every strike alike. */
const ofNoStrike = (code: string): boolean => !/^missing-|-interval$|-program$/.test(code);

export async function ladderOf(
  market: Market,
  ledger: LedgerView | undefined,
  query: Parsed<'ladder'> & { date: MarketDate },
): Promise<Output<'ladder'>> {
  const { venue, symbol, date, expiration } = query;
  const { reference } = market;
  if (query.from && query.to && query.to < query.from) throw new InvalidValue('"to" is below "from".');
  const day = await market.factsOn(date);
  const [facts, rulebook] = [day.of(venue, symbol), rulebookOn(reference.rulebooks, venue, date)];
  const series = { venue, symbol, expiration, listingDate: date };
  const notices = noticesFor(market, venue, date, day);
  const reasons = decide({ ...series, strike: 1000 as Strike }, facts, reference).reasons.filter(({ code }) =>
    ofNoStrike(code),
  );
  const answer = { symbol, venue, date, expiration, from: null, to: null, strikes: [], reasons, notices };
  if (!facts || !rulebook || reasons.length > 0) return answer;

  const close = day.lastClose(facts.optionClass);
  const range = close && strikeRange(rulebook, close.close);
  const [from, to] = [query.from ?? range?.from, query.to ?? range?.to];
  if (from === undefined || to === undefined)
    throw new InvalidValue(`No recent close of ${symbol} is known, so the ladder needs both "from" and "to".`);
  if (close && !facts.previousClose && !(query.from && query.to))
    notices.push(`The range is around the last known close, ${close.close} on ${close.date}.`);

  const all = ladder(series, from, to, facts, reference);
  const shown = all.filter(({ verdict }) => query.undetermined || verdict === 'listable');
  if (shown.length < all.length) notices.push(`Left out: ${count(all.length - shown.length, 'undetermined strike')}.`);
  const held = await ledger?.seriesOf(symbol, { from: expiration, through: expiration });
  const listed = held && new Set(held.filter((each) => isListedOn(each, date)).map(({ strike }) => strike));
  const strikes = shown.map(({ strike, verdict, interval, reasons }) => ({
    strike,
    verdict,
    interval,
    listed: listed?.has(strike) ?? null,
    missing: reasons.map(({ code }) => code),
  }));
  return { ...answer, from: formatStrike(from), to: formatStrike(to), strikes };
}
