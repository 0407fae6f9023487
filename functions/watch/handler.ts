import { CONCERNS, giveUpOnSilent, watch } from '@strikebook/service';
import type { Runtime } from '../deployed.ts';
import { type Handler, logged } from '../logged.ts';

/** Logs a count for each concern, from which the stack makes its alarms. It also answers for jobs that were killed. */
export function watchHandler({ store, logger }: Runtime): Handler<unknown, void> {
  return logged(logger, async () => {
    const cutOff = await giveUpOnSilent(store);
    const concerns = await watch(store);
    logger.info('Watched', {
      counts: Object.fromEntries(CONCERNS.map((name) => [name, concerns[name].length])),
      concerns,
      cutOff,
    });
  });
}
