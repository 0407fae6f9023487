import type { ClassFacts } from '../classes/option-class.ts';
import { decideAfresh, decideSeries } from '../decide.ts';
import type { ClassDay } from '../intervals/class-day.ts';
import { namingAmendments } from '../rulebooks/operator-amendments.ts';
import { BUILT_IN, type ReferenceData } from '../rulebooks/reference-data.ts';
import type { Decision, SeriesRequest } from '../values/decision.ts';
import { classDayOf } from './cached-class-day.ts';

interface Prepared {
  readonly reference: ReferenceData;
  readonly symbol: string;
  readonly classDay: ClassDay;
}

const prepared = new WeakMap<ClassFacts, Prepared>();

const isFor = (
  { reference, symbol, classDay: { day } }: Prepared,
  request: SeriesRequest,
  wanted: ReferenceData,
): boolean =>
  reference === wanted &&
  symbol === request.symbol &&
  day.date === request.listingDate &&
  day.rulebook.venue === request.venue;

/**
 * May this series be listed? `facts` is what is known of the class on the listing date, or undefined for an unknown
 * class. Treat it as immutable: what follows from it is worked out once, and reused when the same object comes again.
 */
export function decide(
  request: SeriesRequest,
  facts: ClassFacts | undefined,
  reference: ReferenceData = BUILT_IN,
): Decision {
  const known = facts && prepared.get(facts);
  if (known && isFor(known, request, reference) && reference.calendar.covers(request.expiration))
    return namingAmendments(decideSeries(request, known.classDay), reference.amendments);
  return prepareAndDecide(request, facts, reference);
}

function prepareAndDecide(request: SeriesRequest, facts: ClassFacts | undefined, reference: ReferenceData): Decision {
  return decideAfresh(request, facts, reference, (rulebook, ofClass) => {
    const classDay = classDayOf(rulebook, reference.calendar, request.listingDate, ofClass);
    prepared.set(ofClass, { reference, symbol: request.symbol, classDay });
    return classDay;
  });
}
