import { expanded, requestOf } from '@strikebook/api';
import type { Decision } from '@strikebook/rules';
import { validateForListing } from '@strikebook/service';
import type { Operations } from '../context.ts';

export const validations: Operations<'validate' | 'validateOne'> = {
  validate: (batch, { store, market }) =>
    validateForListing(
      store,
      market,
      expanded(batch).map((series) => requestOf(series, batch)),
    ),

  async validateOne(series, { store, market }) {
    const { decisions, notices } = await validateForListing(store, market, [requestOf(series, series)]);
    return { ...(decisions[0] as Decision), notices };
  },
};
