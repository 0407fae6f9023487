import { IMPORT_KINDS, REQUESTS } from '@strikebook/service';

/** The environment variables through which the stack tells each function where things are. */
export const ENVIRONMENT = {
  table: 'STRIKEBOOK_TABLE',
  inbox: 'STRIKEBOOK_INBOX',
  reports: 'STRIKEBOOK_REPORTS',
  signingKey: 'STRIKEBOOK_SIGNING_KEY',
} as const;

export function setting(name: keyof typeof ENVIRONMENT): string {
  const value = process.env[ENVIRONMENT[name]];
  if (value === undefined) throw new Error(`The environment variable ${ENVIRONMENT[name]} is not set`);
  return value;
}

/** An object created under one of these starts the ingest function. */
export const INBOX_FOLDERS = [...IMPORT_KINDS.map((kind) => `${kind}/`), REQUESTS];
