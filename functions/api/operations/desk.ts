import { expanded, requestOf } from '@strikebook/api';
import { compare, expirationsOf } from '@strikebook/desk';
import { ladderFor, planFor, validate } from '@strikebook/service';
import { dayOf, ledgerOf, type Operations } from '../context.ts';

export const desk: Operations<'expirations' | 'ladder' | 'plan' | 'compare'> = {
  expirations: ({ venue, symbol, date }, context) => expirationsOf(context.market, venue, symbol, dayOf(context, date)),

  ladder: async (query, context) =>
    ladderFor(context.market, await ledgerOf(context, query.venue), { ...query, date: dayOf(context, query.date) }),

  plan: async (query, context) =>
    planFor(context.market, await ledgerOf(context, query.venue), { ...query, date: dayOf(context, query.date) }),

  compare(batch, { market }) {
    const requests = expanded(batch).map((series) => requestOf(series, { ...batch, venue: '' }));
    return compare(market.venues, requests, (all) => validate(market, all));
  },
};
