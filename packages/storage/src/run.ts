import { Unavailable } from './errors.ts';

/** One run of a long job: where its progress goes, and how long it may take. */
export interface Run {
  progress(text: string): void;
  timeIsUp(): boolean;
}

export const UNWATCHED: Run = { progress: () => undefined, timeIsUp: () => false };

/** The run stopped in good order, and another goes on from where it was. */
export class OutOfTime extends Unavailable {
  override name = 'OutOfTime';
}
