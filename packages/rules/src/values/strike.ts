import { InvalidValue, quoted } from './invalid-value.ts';
import { thousandths } from './price.ts';

/** Whole thousandths of a dollar, as in an OSI symbol, so that "is a multiple of" is exact. */
export type Strike = number & { readonly brand: 'Strike' };

/** An OSI symbol has five digits for the dollars. */
export const STRIKE_LIMIT = 100_000_000;

export function parseStrike(value: string | number): Strike {
  const text = String(value);
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidValue(`${quoted(text)} is not a positive decimal number`);
  const strike = thousandths(text);
  if (strike >= STRIKE_LIMIT)
    throw new InvalidValue(`${quoted(text)} is not below 100,000, the limit of an OSI symbol`);
  if (!Number.isInteger(strike)) throw new InvalidValue(`${quoted(text)} has more than three decimals`);
  if (strike === 0) throw new InvalidValue(`${quoted(text)} is not above zero`);
  return strike as Strike;
}

const FRACTIONS = Array.from({ length: 1000 }, (_, part) => `.${String(part).padStart(3, '0')}`.replace(/\.?0*$/, ''));
const CENTS = FRACTIONS.map((fraction) => (fraction || '.').padEnd(3, '0'));

/** Shortest form: 152.5, 150. */
export const formatStrike = (amount: number): string => `${Math.floor(amount / 1000)}${FRACTIONS[amount % 1000]}`;

/** As the filings write intervals: 2.50, 1.00. */
export const formatInterval = (amount: number): string => `${Math.floor(amount / 1000)}${CENTS[amount % 1000]}`;
