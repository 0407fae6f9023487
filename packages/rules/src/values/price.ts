import { Decimal } from 'decimal.js';
import { InvalidValue, quoted } from './invalid-value.ts';

/** The default precision of 20 digits would round long closes. */
export const Exact = Decimal.clone({ precision: 60 });

/** A positive decimal, kept as text so that no digit is lost. */
export type Price = string & { readonly brand: 'Price' };

const DECIMAL = /^\d{1,9}(\.\d{1,30})?$/;

/** A decimal of zero or more, as it was written. */
export function parseAmount(value: string | number): string {
  const text = String(value);
  if (!DECIMAL.test(text))
    throw new InvalidValue(`${quoted(text)} is not a decimal number of zero or more, below a billion`);
  return text;
}

export function parsePrice(value: string | number): Price {
  const text = String(value);
  if (!DECIMAL.test(text) || !/[1-9]/.test(text)) {
    throw new InvalidValue(`${quoted(text)} is not a price (a decimal number above zero)`);
  }
  return new Exact(text).toFixed() as Price;
}

/**
 * A decimal in thousandths, with 0.5 standing for any further digits. Every threshold in a rulebook is a whole
 * number of thousandths, so comparing with one is exact, and costs no Decimal.
 */
export function thousandths(decimal: string): number {
  let value = 0;
  let places = -1;
  for (let at = 0; at < decimal.length; at++) {
    const digit = decimal.charCodeAt(at) - 48;
    if (digit < 0) places = 0;
    else if (places < 3) {
      value = value * 10 + digit;
      if (places >= 0) places++;
    } else if (digit > 0) return value + 0.5;
  }
  return value * (places <= 0 ? 1000 : places === 1 ? 100 : places === 2 ? 10 : 1);
}

/** For display only: thresholds are compared with the total, never with this rounded figure. */
export const dailyAverage = (total: number, tradingDays: number): string =>
  new Exact(total).div(tradingDays).toDecimalPlaces(2).toFixed();
