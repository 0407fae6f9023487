import type { Output } from '@strikebook/api';
import { formatStrike, rulebookOn, unconfirmedNotice } from '@strikebook/rules';
import { checkOrder, type Order, type OrderDecision, TRADING_RULEBOOKS } from '@strikebook/trading';
import type { LedgerView } from '../ledger/ledger-view.ts';
import { groupOf, isListedOn } from '../ledger/spells.ts';
import type { Market } from '../validation/market.ts';

/** The orders are all for the ledger's venue. */
export async function checkOrders(
  { data, reference }: Market,
  ledger: LedgerView | undefined,
  orders: readonly Order[],
): Promise<Output<'checkOrders'>> {
  const held = await ledger?.around(
    orders.flatMap(({ symbol, series }) => (series ? [{ symbol, expiration: series.expiration }] : [])),
  );
  const decisions: OrderDecision[] = [];
  const notices = new Set<string | undefined>();
  for (const order of orders) {
    const { venue, symbol, series, time } = order;
    const optionClass = (await data.classListOn(time.date)).ofRoot(venue, symbol);
    const listings = series && held && (held.get(groupOf({ symbol, expiration: series.expiration })) ?? []);
    const listed =
      series && listings?.some((each) => each.strike === formatStrike(series.strike) && isListedOn(each, time.date));
    decisions.push(checkOrder(order, { optionClass, listed }, reference.calendar));
    const rulebook = rulebookOn(TRADING_RULEBOOKS, venue, time.date);
    notices.add(rulebook && unconfirmedNotice(rulebook, time.date));
    if (series && !ledger) notices.add('With no ledger, it is not checked whether a series is listed.');
  }
  return { decisions, notices: [...notices].filter((notice) => notice !== undefined) };
}
