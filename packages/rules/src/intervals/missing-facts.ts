import type { Citation } from '../values/citation.ts';
import { type Reason, reason } from '../values/decision.ts';

export const missingProgram = (program: string, cite: Citation): Reason =>
  reason(
    'missing-strike-programs',
    `The class list does not say whether the class is in the ${program} program.`,
    cite,
  );

export const missingClose = (day: string, neededBy: string, cite: Citation): Reason =>
  reason('missing-previous-close', `The close of ${day} is unknown, and ${neededBy} depends on it.`, cite);
