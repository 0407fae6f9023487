import { InvalidValue, quoted } from '@strikebook/rules';

export function venueIn(text: string, venues: readonly string[]): string {
  const venue = text.toUpperCase();
  if (!venues.includes(venue))
    throw new InvalidValue(`${quoted(text)} is not a venue with a rulebook (${venues.join(', ')})`);
  return venue;
}
