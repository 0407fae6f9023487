const NEWLINE = 10;

/** A stream in pieces that end with a line, each but the last of at least so many bytes. */
export async function* wholeLines(
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>,
  least: number,
): AsyncGenerator<Buffer> {
  let [held, size] = [[] as Buffer[], 0];
  for await (const chunk of bytes) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0 && size + end >= least) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      [held, size] = [[chunk.subarray(end)], chunk.length - end];
    } else {
      held.push(chunk);
      size += chunk.length;
    }
  }
  if (size > 0) yield Buffer.concat(held);
}

export const linesIn = (piece: Buffer | string): string[] => piece.toString().split('\n').filter(Boolean);
