import { type ReferenceData, rulebookOn, type SeriesRequest } from '@strikebook/rules';

/** An unknown class is undetermined before its dates are looked at, and no reason can excuse those. */
export const mayOverride = (
  { venue, listingDate, expiration }: SeriesRequest,
  { rulebooks, calendar }: ReferenceData,
): boolean =>
  rulebookOn(rulebooks, venue, listingDate) !== undefined &&
  listingDate <= expiration &&
  [listingDate, expiration].every((date) => calendar.covers(date) && calendar.isBusinessDay(date));
