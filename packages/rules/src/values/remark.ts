import { InvalidValue } from './invalid-value.ts';

const MOST_CHARACTERS = 500;

/** A written reason, as for an override. */
export function parseRemark(text: string): string {
  const remark = text.trim();
  if (!remark || remark.length > MOST_CHARACTERS)
    throw new InvalidValue(`a reason has 1 to ${MOST_CHARACTERS} characters`);
  // A lone surrogate could not be written as UTF-8.
  if (/\p{Cs}|\0/u.test(remark)) throw new InvalidValue('the reason is not well-formed text');
  return remark;
}
