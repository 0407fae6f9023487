import { InvalidValue, quoted } from './invalid-value.ts';

const SYMBOL = /^[A-Za-z0-9]{1,10}([./ -][A-Za-z0-9]{1,4})?$/;

export const isSymbol = (text: string): boolean => SYMBOL.test(text) && /[A-Za-z]/.test(text);

/** A ticker or option root, in capitals. */
export function parseSymbol(text: string): string {
  if (!isSymbol(text)) throw new InvalidValue(`${quoted(text)} is not a symbol (write it like ALFA or BRK.B)`);
  return text.toUpperCase();
}

/** BRK.B, BRK/B, BRK-B, BRK B and the option root BRKB are one class. */
export const classKey = (symbol: string): string => symbol.replace(/[./ -]/g, '');

export interface SpecialRoot {
  readonly kind: 'adjusted' | 'flex';
  /** The class key without the digit. */
  readonly base: string;
}

/** OCC marks a FLEX root with a leading digit, and an adjusted one with a trailing digit. */
export function specialRoot(root: string): SpecialRoot | undefined {
  const [, flex, base, adjusted] = /^(\d?)([A-Z]+)(\d?)$/.exec(classKey(root)) ?? [];
  if (!base || !(flex || adjusted)) return undefined;
  return { kind: flex ? 'flex' : 'adjusted', base };
}
