import assert from 'node:assert/strict';
import { listSeries, seal, validate } from '@strikebook/service';
import { requestsOf } from './decisions.ts';
import { DATE, FAR, storeOf } from './market.ts';
import { figure, result, sideBySide, timed } from './measure.ts';

const tenfold = (work, [small, large]) =>
  result(
    `Ten times the ${work}`,
    `${figure(large / small, 1)} times the time (${figure(large)} ms)`,
    'at most 12 times',
    large <= 12 * small,
  );

/** Appends entries of one series each, over all classes, and seals them. Returns a way to time one more append. */
async function ledgerOf({ classes, local: { store } }, venue, length) {
  const market = await store.market();
  let entries = 0;
  const append = async () => {
    const request = { venue, symbol: classes[entries++].symbol, expiration: FAR[0], strike: 10_000, listingDate: DATE };
    assert.equal((await listSeries(store, market, { venue, caller: 'bench' }, [request])).sequence, entries);
  };
  const ms = await timed(async () => {
    while (entries < length) await append();
    await seal(store, DATE);
  });
  return { ms, append };
}

export async function growth(setting) {
  const { classes, local } = setting;
  const building = (count) => async () => (await storeOf(classes.slice(0, count))).close();
  const market = await local.store.market();
  const batches = Array.from({ length: 100 }, (_, at) => requestsOf(classes, 1000, 100 + at));
  const answering =
    (count) =>
    async (round = 0) => {
      // Each round takes other batches, so that the smaller load does not simply stay in the processor's cache.
      for (const batch of [...batches, ...batches].slice(round * 10, round * 10 + count)) await validate(market, batch);
    };
  await answering(100)();
  await ledgerOf(setting, 'MIAX', 100);
  const [short, long] = [await ledgerOf(setting, 'BZX', 200), await ledgerOf(setting, 'MEMX', 2000)];
  const [early, late] = await sideBySide(100, short.append, long.append);
  return [
    tenfold(
      'classes: import and rollover',
      await sideBySide(3, building(classes.length / 10), building(classes.length)),
    ),
    tenfold('requests', await sideBySide(9, answering(10), answering(100))),
    tenfold('ledger: append and seal', [short.ms, long.ms]),
    // A fifth is allowed for noise.
    result(
      'An append after 200 entries, and after 2,000',
      `${figure(early, 1)} and ${figure(late, 1)} ms`,
      'no slower',
      late <= 1.2 * early,
    ),
  ];
}
