/** Storage did not answer, or not completely. Trying again is safe. */
export class Unavailable extends Error {
  override name = 'Unavailable';
}

/** A key or a stored item that this release cannot use. Trying again will not help. */
export class Unusable extends Error {
  override name = 'Unusable';
}

/** Gives callers one error to handle, whichever SDK failed. */
export async function reaching<T>(service: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    throw new Unavailable(`${service} failed: ${(cause as Error).name}: ${(cause as Error).message}`, { cause });
  }
}

/** By the text as well, since LevelDB gives no code, and wrapping errors keep only the message. */
export function isDiskFull(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    /\b(ENOSPC|EDQUOT|EFBIG)\b|No space left on device|Disk quota exceeded|: File too large/.test(error.message) ||
    isDiskFull(error.cause)
  );
}
