import { badFile, readDocument, type Source } from '@strikebook/files';
import { quoted, type ReferenceData, venuesOf } from '@strikebook/rules';
import type { Settings } from './imports.ts';

const FORM = 'settings are {"venues": ["MEMX"]}, with one venue or more, or {"venues": "all"}';

export async function readSettings(source: Source, { rulebooks }: ReferenceData): Promise<Settings> {
  const document = await readDocument(source);
  if (typeof document !== 'object' || document === null || Array.isArray(document)) throw badFile(source.name, FORM);
  const { venues, ...others } = document as Record<string, unknown>;
  const [other] = Object.keys(others);
  if (other !== undefined) throw badFile(source.name, `${quoted(other)} is not a setting; ${FORM}`);
  if (venues === 'all') return { venues };
  if (!Array.isArray(venues) || venues.length === 0 || venues.some((venue) => typeof venue !== 'string'))
    throw badFile(source.name, FORM);

  const named = venues.map((venue: string) => venue.trim().toUpperCase());
  const known = venuesOf(rulebooks);
  const unknown = named.find((venue) => !known.includes(venue));
  if (unknown !== undefined)
    throw badFile(source.name, `${quoted(unknown)} has no rulebook; the venues are ${known.join(', ')}`);
  return { venues: known.filter((venue) => named.includes(venue)) };
}
