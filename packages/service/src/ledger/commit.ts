import type { LedgerEntry } from '@strikebook/manifest';
import { sha256 } from '@strikebook/manifest';
import { quoted } from '@strikebook/rules';

import { AGAIN, untilDone } from '@strikebook/storage';
import type { ValidationStore } from '../validation/market.ts';
import { LedgerView } from './ledger-view.ts';

/** The request contradicts an earlier one. */
export class Conflict extends Error {
  override name = 'Conflict';
}

export interface Submission {
  readonly venue: string;
  readonly caller: string;
  readonly idempotencyKey?: string | undefined;
}

export interface Recorded {
  /** False when any series was refused; nothing is then recorded. */
  readonly accepted: boolean;
  readonly venue: string;
  /** Null when there was nothing to record. */
  readonly sequence: number | null;
  readonly recordedAt: string | null;
}

export interface Draft<Answer> {
  readonly accepted: boolean;
  readonly answer: Answer;
  readonly content: Omit<LedgerEntry, 'format' | 'venue' | 'sequence' | 'recordedAt' | 'caller'>;
}

/**
 * Appends what `draft` makes of the ledger as it stands. The append succeeds only if no entry came in between, so
 * whatever the draft checked still holds; otherwise it is drafted again.
 */
export async function commit<Answer extends object>(
  store: ValidationStore,
  { venue, caller, idempotencyKey: key }: Submission,
  request: unknown,
  draft: (view: LedgerView, now: Date) => Promise<Draft<Answer>>,
): Promise<Recorded & Answer> {
  const view = await LedgerView.open(store.adapters.table, venue);
  const digest = key ? sha256(JSON.stringify([venue, request])) : '';

  let tried = false;
  return untilDone(`Appending to the ${venue} ledger`, async () => {
    if (tried) await view.catchUp();
    tried = true;
    const first = key ? await firstAnswer<Recorded & Answer>(view, venue, key, digest) : undefined;
    if (first) return first;
    const now = store.now();
    const { accepted, answer, content } = await draft(view, now);
    // With a key, even a batch that adds nothing is recorded, so that its answer can be given again.
    if (!accepted || (!key && content.listings.length + content.delistings.length === 0))
      return { accepted, venue, sequence: null, recordedAt: null, ...answer };

    const stamp = { venue, sequence: view.length + 1, recordedAt: now.toISOString() };
    const result = { accepted, ...stamp, ...answer };
    const idempotency = key ? { key, request: digest, answer: await view.log.blobs.put(result) } : undefined;
    if (await view.append({ format: 1, ...stamp, caller, ...content, idempotency })) return result;
    return AGAIN;
  });
}

async function firstAnswer<Answer>(
  view: LedgerView,
  venue: string,
  key: string,
  digest: string,
): Promise<Answer | undefined> {
  const uses = await view.index.usesOf(key);
  const sequence = uses.get(venue);
  const entry =
    view.tail.find(({ idempotency }) => idempotency?.key === key) ??
    (sequence ? await view.log.get(sequence) : undefined);
  if (entry?.idempotency?.request === digest) return view.log.blobs.get<Answer>(entry.idempotency.answer);
  if (entry || uses.size > 0)
    throw new Conflict(`The idempotency key ${quoted(key)} was used for a request with other content.`);
  return undefined;
}
