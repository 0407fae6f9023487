import { InvalidValue, quoted } from './invalid-value.ts';

/** A term such as post-only, however it is capitalised or spaced. */
export function parseWord(text: string): string {
  const word = text.toLowerCase().replace(/[ _]+/g, '-');
  if (!/^[a-z0-9][a-z0-9-]{0,39}$/.test(word))
    throw new InvalidValue(`${quoted(text)} is not a word of at most 40 letters, digits and hyphens`);
  return word;
}
