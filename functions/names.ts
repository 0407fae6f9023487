import { BUILT_IN, venuesOf } from '@strikebook/rules';

export { CONCERNS, DROP_FOLDERS, EVENT_MINUTES, INGESTED_FOLDERS, JOBS, jobFolder } from '@strikebook/service';

export const BUILT_IN_VENUES = venuesOf(BUILT_IN.rulebooks);
