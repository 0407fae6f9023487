import { classKey, parseSymbol } from './class-symbol.ts';
import { InvalidValue, quoted } from './invalid-value.ts';
import { type MarketDate, parseDate } from './market-date.ts';
import type { Strike } from './strike.ts';

export interface OsiSymbol {
  readonly root: string;
  readonly expiration: MarketDate;
  readonly right: 'C' | 'P';
  readonly strike: Strike;
}

const OSI = /^(?:O:)?([A-Z0-9]{1,6}(?:[./ -][A-Z])?) {0,6}(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/i;

/** Too long for a ticker, and with an OSI tail, so a mistake in it is reported as a bad option symbol. */
export const looksLikeOsi = (text: string): boolean => text.length > 12 && /\d{5}[CP]\d{5}/i.test(text);

/** Reads an OSI symbol, padded or not, with or without Polygon's `O:`. */
export function parseOsi(text: string): OsiSymbol {
  const [, root, year, month, day, right, strike] = OSI.exec(text) ?? [];
  if (!root || !right) {
    throw new InvalidValue(`${quoted(text)} is not an OSI symbol (root, YYMMDD, C or P, and eight digits of strike)`);
  }
  if (Number(strike) === 0) throw new InvalidValue(`${quoted(text)} has a strike of zero`);
  return {
    root: parseSymbol(root),
    expiration: parseDate(`20${year}-${month}-${day}`),
    right: right.toUpperCase() as 'C' | 'P',
    strike: Number(strike) as Strike,
  };
}

/** The padded, 21-character form. */
export function formatOsi({ root, expiration, right, strike }: OsiSymbol): string {
  return `${classKey(root).padEnd(6)}${expiration.slice(2).replaceAll('-', '')}${right}${String(strike).padStart(8, '0')}`;
}
