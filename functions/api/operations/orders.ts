import { checkOrders } from '@strikebook/service';
import { ledgerOf, type Operations } from '../context.ts';

export const orders: Operations<'checkOrders'> = {
  async checkOrders({ venue, orders }, context) {
    const parsed = orders.map(({ symbol, ...order }) => ({
      ...order,
      venue,
      ...(typeof symbol === 'string' ? { symbol } : { symbol: symbol.root, series: symbol }),
    }));
    return checkOrders(context.market, await ledgerOf(context, venue), parsed);
  },
};
