import {
  type BadField,
  CONTRACTS,
  fieldsOf,
  MOST_SERIES,
  type Operation,
  type Parsed,
  REQUIRED,
} from '@strikebook/api';
import { quoted } from '@strikebook/rules';
import type { Context, Operations } from './context.ts';
import { desk } from './operations/desk.ts';
import { jobs } from './operations/jobs.ts';
import { listings } from './operations/listings.ts';
import { reference } from './operations/reference.ts';
import { validations } from './operations/validations.ts';
import { badFields } from './problems.ts';

const OPERATIONS: Operations = { ...validations, ...reference, ...listings, ...desk, ...jobs };

export async function dispatch<Name extends Operation>(
  name: Name,
  input: Record<string, unknown>,
  context: Context,
): Promise<unknown> {
  return OPERATIONS[name](parseInput(name, input, context.market.venues), context);
}

export function parseInput<Name extends Operation>(
  name: Name,
  input: Record<string, unknown>,
  venues: readonly string[],
): Parsed<Name> {
  // Refused before any of it is parsed: zod would look at every item first.
  const tooLong = Object.entries(input).filter(([, value]) => Array.isArray(value) && value.length > MOST_SERIES);
  if (tooLong.length > 0)
    throw badFields(tooLong.map(([field]) => ({ path: [field], message: `may have at most ${MOST_SERIES} items` })));

  const parsed = CONTRACTS[name].input.safeParse(input, REQUIRED);
  const fields = [...unknownVenues(input, venues), ...(parsed.error ? fieldsOf(parsed.error) : [])];
  if (fields.length > 0) throw badFields(fields);
  return parsed.data as Parsed<Name>;
}

/** Venues are stored data, so no schema can list them. */
function unknownVenues(input: Record<string, unknown>, venues: readonly string[]): BadField[] {
  const fields: BadField[] = [];
  const check = (venue: unknown, path: PropertyKey[]): void => {
    if (typeof venue !== 'string' || !venue || venues.includes(venue.toUpperCase())) return;
    fields.push({ path, message: `${quoted(venue)} is not a venue with a rulebook (${venues.join(', ')})` });
  };
  check(input.venue, ['venue']);
  for (const [at, series] of (Array.isArray(input.series) ? input.series : []).entries()) {
    if (series?.venue) check(series.venue, ['series', at, 'venue']);
  }
  return fields;
}
