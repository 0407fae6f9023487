/** A file that a person keeps may come back from an editor or from PowerShell with a byte-order mark, or in UTF-16. */
export function savedText(bytes: Buffer): string {
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  if (bytes.length % 2 === 1 || !(isLittle || isBig)) return bytes.toString().trim();
  return (isLittle ? bytes : Buffer.from(bytes).swap16()).toString('utf16le').trim();
}
