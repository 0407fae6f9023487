/** A value that cannot be used. The message names the cause and is fit to show to whoever supplied it. */
export class InvalidValue extends Error {
  override name = 'InvalidValue';
}

/** Users' text inside a message: short, quoted, and with no control character left to act on a terminal or log. */
export function quoted(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return printable(JSON.stringify(short));
}

export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
