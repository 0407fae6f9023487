import { expanded, requestOf } from '@strikebook/api';
import type { Decision } from '@strikebook/rules';
import { validate } from '@strikebook/service';
import type { Operations } from '../context.ts';

export const validations: Operations<'validate' | 'validateOne'> = {
  validate: (batch, { market }) =>
    validate(
      market,
      expanded(batch).map((series) => requestOf(series, batch)),
    ),

  async validateOne(series, { market }) {
    const { decisions, notices } = await validate(market, [requestOf(series, series)]);
    return { ...(decisions[0] as Decision), notices };
  },
};
