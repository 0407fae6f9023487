const MB = 1024 * 1024;

/** Each is far above real use: a day of OCC volume is about 5 MB, and its longest row under 100 characters. */
export const LIMITS = {
  fileBytes: 2048 * MB,
  unpackedBytes: 2048 * MB,
  rowCharacters: 65_536,
  /** A workbook or a JSON array cannot be read as a stream. */
  wholeFileBytes: 128 * MB,
  unpackedWorkbookBytes: 256 * MB,
} as const;

export const megabytes = (bytes: number): string => `${Math.round(bytes / MB).toLocaleString('en-US')} MB`;
