import { CALENDAR_FROM, CALENDAR_THROUGH, type Calendar } from '../calendar/calendar.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { specialRoot } from '../values/class-symbol.ts';
import { type Reason, reason, type SeriesRequest } from '../values/decision.ts';
import type { ClassFacts } from './option-class.ts';

export const outsideCalendar = (): Reason =>
  reason('outside-calendar', `The calendar runs from ${CALENDAR_FROM} to ${CALENDAR_THROUGH} only.`);

/** Why no rule can be applied at all. */
export function outOfScope(
  { venue, symbol, listingDate, expiration }: Omit<SeriesRequest, 'strike'>,
  facts: ClassFacts | undefined,
  rulebook: Rulebook | undefined,
  calendar: Calendar,
): Reason[] {
  const reasons: Reason[] = [];
  if (!calendar.covers(listingDate) || !calendar.covers(expiration)) {
    reasons.push(outsideCalendar());
  }
  if (!rulebook) reasons.push(reason('no-rulebook', `No ${venue} rulebook is known for ${listingDate}.`));
  if (!facts) {
    const root = specialRoot(symbol);
    const hint = root ? ` It looks like ${root.kind === 'flex' ? 'a FLEX' : 'an adjusted'} root of ${root.base}.` : '';
    reasons.push(reason('unknown-class', `${symbol} is not in the class list for ${listingDate}.${hint}`));
  } else if (facts.optionClass.type === 'index') {
    reasons.push(reason('index-class', 'Index options have listing rules of their own, which are not modelled.'));
  }
  return reasons;
}
