import { expanded, requestOf } from '@strikebook/api';
import { compare, expirationsOf, LedgerView, ladderOf, planFor, validate } from '@strikebook/service';
import { type Context, dayOf, type Operations } from '../context.ts';

const ledgerOf = ({ store }: Context, venue: string): Promise<LedgerView> | undefined =>
  store && LedgerView.open(store.adapters.table, venue);

export const desk: Operations<'expirations' | 'ladder' | 'plan' | 'compare'> = {
  expirations: ({ venue, symbol, date }, context) => expirationsOf(context.market, venue, symbol, dayOf(context, date)),

  ladder: async (query, context) =>
    ladderOf(context.market, await ledgerOf(context, query.venue), { ...query, date: dayOf(context, query.date) }),

  plan: async (query, context) =>
    planFor(context.market, await ledgerOf(context, query.venue), { ...query, date: dayOf(context, query.date) }),

  compare(batch, { market }) {
    const requests = expanded(batch).map((series) => requestOf(series, { ...batch, venue: '' }));
    return compare(market.venues, requests, (all) => validate(market, all));
  },
};
