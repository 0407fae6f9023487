import { parsePublicKey } from '@strikebook/manifest';
import { InvalidValue } from '@strikebook/rules';
import { type Holdings, holdings, type Restored, restore } from '@strikebook/service';
import { OutOfTime } from '@strikebook/storage';
import type { Runtime } from '../deployed.ts';
import { goOn, type JobHandler, type JobRequest, jobHandler } from '../job.ts';

export interface RestoreRequest extends JobRequest {
  /** In PEM. */
  readonly keys?: readonly string[] | undefined;
  /** How many runs came before this one, and what the table held before the first. */
  readonly earlier?: { readonly runs: number; readonly before: Holdings };
}

export function restoreHandler(runtime: Runtime): JobHandler<RestoreRequest, Restored> {
  const { store, logger } = runtime;
  return jobHandler(runtime, async (request: RestoreRequest, run) => {
    const keys = request.keys?.map((pem, at) => parsePublicKey(`Key ${at + 1}`, Buffer.from(pem)));
    const { runs = 0, before = await holdings(store) } = request.earlier ?? {};
    try {
      const result = await restore(store, { keys, before }, run);
      logger.info('Restored', {
        ...result.restored,
        findings: result.findings,
        lostEntries: result.lostEntries.length,
      });
      return result;
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      const next: RestoreRequest = { keys: request.keys, continues: run.key, earlier: { runs: runs + 1, before } };
      if (await goOn(runtime, 'restore', runs + 1, next)) return null;
      throw new InvalidValue(`${error.message}. Run the restore again, and it goes on from there.`);
    }
  });
}
