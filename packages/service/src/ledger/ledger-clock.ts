import { type MarketDate, newYorkDate } from '@strikebook/rules';
import type { Market } from '../validation/market.ts';
import type { LedgerStore } from './ledger-store.ts';
import type { LedgerView } from './ledger-view.ts';

export interface LedgerClock {
  today(): MarketDate;
  /** The latest time that the store has seen, if the clock shows an earlier day. */
  notBefore(): string | undefined;
}

/** Time in a store never runs backwards, or setting the clock back would hide that an entry is late. */
export async function ledgerClock(
  store: LedgerStore,
  { data, revisions }: Market,
  view: LedgerView,
): Promise<LedgerClock> {
  const [last, sealedAt] = await Promise.all([view.tail.at(-1) ?? view.log.get(view.length), store.lastSealedAt()]);
  const seen = [
    last?.notBefore ?? last?.recordedAt ?? '',
    sealedAt,
    ...data.imports.map(({ receivedAt }) => receivedAt),
    ...revisions.map(({ publishedAt }) => publishedAt),
  ].reduce((latest, time) => (time.localeCompare(latest) > 0 ? time : latest));
  const seenOn = seen && newYorkDate(new Date(seen));
  const isBehind = (): boolean => store.today() < seenOn;
  return {
    today: () => (isBehind() ? (seenOn as MarketDate) : store.today()),
    notBefore: () => (isBehind() ? seen : undefined),
  };
}
