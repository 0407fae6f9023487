import { CONCERNS, watch } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';

/** Logs a count for each concern, from which the stack makes its alarms. */
export function watchHandler({ store, logger }: Runtime): Handler<unknown, void> {
  return logged(logger, async () => {
    const concerns = await watch(store);
    logger.info('Watched', {
      counts: Object.fromEntries(CONCERNS.map((name) => [name, concerns[name].length])),
      concerns,
    });
  });
}
