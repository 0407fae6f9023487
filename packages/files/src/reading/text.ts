import { isAscii } from 'node:buffer';
import { badFile } from './problems.ts';
import { peek } from './source.ts';

type Decode = (chunk?: Buffer) => string | Promise<string>;

function utf16Order(start: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  // Without a mark, Latin text shows as a zero in every second byte.
  if (start[0] && start[1] === 0 && start[2] && start[3] === 0) return 'utf-16le';
  return start[0] === 0 && start[1] && start[2] === 0 && start[3] ? 'utf-16be' : undefined;
}

/** UTF-8 until a byte proves otherwise, then Windows-1252. The two agree on every symbol, date and number. */
function eightBitDecoder(): Decode {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let state: 'ascii' | 'utf-8' | 'windows-1252' = 'ascii';
  return async (chunk) => {
    if (state === 'ascii' && chunk && isAscii(chunk)) return chunk.toString('latin1');
    if (state !== 'windows-1252') {
      try {
        state = 'utf-8';
        return utf8.decode(chunk, { stream: chunk !== undefined });
      } catch {
        state = 'windows-1252';
      }
    }
    // Some Node releases decode this code page as Latin-1.
    const { default: iconv } = await import('iconv-lite');
    return chunk ? iconv.decode(chunk, 'windows-1252') : '';
  };
}

/** The bytes as text, with every line end a bare line feed. */
export async function* decoded(file: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const [head, bytes] = await peek(chunks, 4);
  const order = utf16Order(Buffer.concat(head));
  const utf16 = order && new TextDecoder(order);
  const decode: Decode = utf16 ? (chunk) => utf16.decode(chunk, { stream: chunk !== undefined }) : eightBitDecoder();
  let held = '';
  for await (const chunk of bytes) {
    const text = held + (await decode(chunk));
    if (text.includes('\0')) throw badFile(file, 'this is not a text table; save it as CSV or xlsx');
    // A carriage return at the end may be half of a pair.
    held = text.endsWith('\r') ? '\r' : '';
    yield lineFeeds(held ? text.slice(0, -1) : text);
  }
  yield lineFeeds(held + (await decode()));
}

const lineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
