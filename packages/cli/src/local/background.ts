import { EVENT_MINUTES, giveUp, REQUEST_FOLDERS, readReceipt, receiptKey, unanswered } from '@strikebook/service';
import { type ListedObject, readObject } from '@strikebook/storage';
import { notifyInbox } from './jobs.ts';
import type { LocalRuntime } from './runtime.ts';

/** Runs a request of the inbox for a caller who waits for its receipt, and so leaves one whatever happens. */
export async function runForReceipt(local: LocalRuntime, request: ListedObject): Promise<void> {
  const { key, writtenAt } = request;
  const logged = (error: Error): void => local.logger.error('A job failed', { key, error });
  try {
    await notifyInbox(local, key, writtenAt);
  } catch (error) {
    logged(error as Error);
    await readReceipt(local.store, key)
      .then((receipt) => receipt ?? giveUp(local.store, request, (error as Error).message))
      .catch(logged);
  }
}

/** What Lambda's retries do on AWS: requests that a killed server left are run again, in order, in the background. */
export async function resumeCutOff(local: LocalRuntime): Promise<void> {
  const requests = await unanswered(local.store, REQUEST_FOLDERS);
  const isToBeTried = async ({ key, writtenAt }: ListedObject): Promise<boolean> =>
    Number(local.store.now()) - Number(writtenAt) < EVENT_MINUTES * 60_000 &&
    // Without a caller it is a command's, which its user stopped.
    Boolean((await readObject(local.inbox, key))?.includes('"caller":')) &&
    // Only once, in case it is what killed the server.
    local.inbox.putNew(receiptKey(`${key}.resumed`), '');
  const resume = async (): Promise<void> => {
    for (const request of requests)
      await ((await isToBeTried(request)) ? runForReceipt(local, request) : giveUp(local.store, request));
  };
  resume().catch((error) => local.logger.error('A job could not be resumed', { error }));
}
