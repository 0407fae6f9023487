import * as fc from 'fast-check';

fc.configureGlobal({ seed: 20_240_502, numRuns: 200 });
