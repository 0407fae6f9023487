import { randomUUID } from 'node:crypto';
import {
  type Job,
  type JobReceipt,
  jobKey,
  type Receipt,
  readReceipt,
  requestKey,
  uploadKey,
} from '@strikebook/service';
import { type Context, type Operations, storeOf } from '../context.ts';

async function start(context: Context, job: Job, request: object): Promise<{ id: string }> {
  const id = randomUUID();
  await (await storeOf(context).adapters.inbox()).put(
    jobKey(job, id),
    JSON.stringify({ ...request, caller: context.caller }),
  );
  return { id };
}

async function outcome<Result>(
  context: Context,
  job: Job,
  id: string,
): Promise<{ result: Result | null; refused: string | null }> {
  const { format: _, ...receipt } = (await readReceipt<JobReceipt<Result>>(storeOf(context), jobKey(job, id))) ?? {
    format: 1,
  };
  return { result: null, refused: null, ...receipt };
}

export const jobs: Operations<
  'createUpload' | 'startImport' | 'importReceipt' | 'startRollover' | 'rolloverResult' | 'startSeal' | 'sealResult'
> = {
  async createUpload({ files }, context) {
    const [id, inbox] = [randomUUID(), await storeOf(context).adapters.inbox()];
    return {
      id,
      urls: await Promise.all(Array.from({ length: files }, (_, at) => inbox.uploadUrl(uploadKey(id, at)))),
    };
  },

  // The first request stands, so a repeated call starts nothing more.
  async startImport({ id, ...request }, context) {
    await (await storeOf(context).adapters.inbox()).putNew(
      requestKey(id),
      JSON.stringify({ ...request, caller: context.caller }),
    );
    return { id };
  },

  importReceipt: async ({ id }, context) => ({
    receipt: (await readReceipt<Receipt>(storeOf(context), requestKey(id))) ?? null,
  }),
  startRollover: ({ date }, context) => start(context, 'rollover', { date: date ?? context.today }),
  rolloverResult: ({ id }, context) => outcome(context, 'rollover', id),
  startSeal: ({ date, rebuild }, context) => start(context, 'seal', { date: date ?? context.today, rebuild }),
  sealResult: ({ id }, context) => outcome(context, 'seal', id),
};
