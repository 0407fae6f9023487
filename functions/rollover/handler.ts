import { publishTierTables, type RolloverResult, reviseTierTables, rollover } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';
import { dateOfJob, type JobEvent } from '../schedule.ts';

/** Called on schedule or by hand with a date, and with none after each import, to revise what is published. */
export function rolloverHandler({ store, logger }: Runtime): Handler<JobEvent, RolloverResult[]> {
  return logged(logger, async (event: JobEvent) => {
    const date = dateOfJob(event);
    const results = date ? await rollover(store, date) : await reviseTierTables(store);
    for (const { quarter, edition, revision, gaps } of results.filter(({ published }) => published)) {
      logger.info('Published a tier table', { quarter, edition, revision, gaps });
    }
    await publishTierTables(store);
    return results;
  });
}
