/** Storage did not answer, or not completely. Trying again is safe. */
export class Unavailable extends Error {
  override name = 'Unavailable';
}

/** The request contradicts an earlier one. */
export class Conflict extends Error {
  override name = 'Conflict';
}

export class NotFound extends Error {
  override name = 'NotFound';
}

/** Gives callers one error to handle, whichever SDK failed. */
export async function reaching<T>(service: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    throw new Unavailable(`${service} failed: ${(cause as Error).name}: ${(cause as Error).message}`, { cause });
  }
}
