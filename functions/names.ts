import { BUILT_IN, venuesOf } from '@strikebook/rules';
import { IMPORT_KINDS, REQUESTS } from '@strikebook/service';

export { CONCERNS, JOBS, jobFolder } from '@strikebook/service';

/** An operator may put files straight into these folders of the inbox. */
export const DROP_FOLDERS = IMPORT_KINDS.map((kind) => `${kind}/`);

/** An object created under one of these starts the ingest function. */
export const INGESTED_FOLDERS = [...DROP_FOLDERS, REQUESTS];

export const BUILT_IN_VENUES = venuesOf(BUILT_IN.rulebooks);
