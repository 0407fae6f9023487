import { Calendar } from '../calendar/calendar.ts';
import { RULEBOOKS } from './built-in.ts';
import type { Rulebook } from './rulebook.ts';

export interface ReferenceData {
  readonly rulebooks: readonly Rulebook[];
  readonly calendar: Calendar;
}

export const BUILT_IN: ReferenceData = { rulebooks: RULEBOOKS, calendar: new Calendar() };
