import assert from 'node:assert/strict';
import { decide, parseStrike } from '@strikebook/rules';
import pMap from 'p-map';
import { DATE, FAR, seriesOf } from './market.ts';
import { figure, median, result, timed } from './measure.ts';
import { jsonRulesEngine, zen } from './peers/index.mjs';

const VENUES = ['MEMX', 'BZX', 'MIAX'];

export const requestsOf = (classes, count, seed) =>
  seriesOf(classes, count, seed).map((series, at) => ({
    ...series,
    strike: parseStrike(series.strike),
    venue: VENUES[at % 3],
    listingDate: DATE,
  }));

/** Looks up each request's facts and decides it. The sum keeps every explanation in use. */
export function decideAll(market, day, requests) {
  let characters = 0;
  for (const request of requests) {
    const { allowedBy, reasons } = decide(request, day.of(request.venue, request.symbol), market.reference);
    characters += (allowedBy ?? reasons[0]).message.length;
  }
  return characters;
}

export async function decisions({ classes, local }) {
  const market = await local.store.market();
  const day = await market.factsOn(DATE);
  const stocks = classes.filter(({ type }) => type === 'stock');
  const inputs = stocks.map(({ contracts, price }) => ({ volume: contracts / 61, price: Number(price) }));
  const count = 300_000;
  const rate = async (seed) => {
    const requests = requestsOf(classes, count, seed);
    return (1000 * count) / (await timed(() => decideAll(market, day, requests)));
  };
  const first = await rate(10);

  // Below a strike of 100, today's zoned table equals the bare one.
  const ours = stocks.map(({ symbol }) =>
    Number(
      decide({ venue: 'MEMX', symbol, expiration: FAR[1], strike: 50_000, listingDate: DATE }, day.of('MEMX', symbol))
        .interval,
    ),
  );
  const peerRate = async (evaluate, concurrency) => {
    const answers = [];
    let next = 0;
    const worker = async () => {
      for (let at = next++; at < inputs.length; at = next++) answers[at] = await evaluate(inputs[at]);
    };
    const ms = await timed(() => Promise.all(Array.from({ length: concurrency }, worker)));
    assert.deepEqual(answers, ours);
    return (1000 * inputs.length) / ms;
  };
  const [zenTable, levels] = [zen(), [1, 4, 16, 64, 256, 1024]];
  const rounds = await pMap(
    [11, 12, 13, 14, 15],
    async (seed) => [
      await rate(seed),
      ...(await pMap(levels, (level) => peerRate(zenTable, level), { concurrency: 1 })),
    ],
    { concurrency: 1 },
  );
  const [own, ...zenRates] = rounds[0].map((_, at) => median(rounds.map((round) => round[at])));
  const best = Math.max(...zenRates);
  return [
    result(
      'Explained decisions a second',
      `${figure(own)}, ${figure(own / best, 1)} times ZEN`,
      'at least 10 times',
      own >= 10 * best,
    ),
    result("The same, on a day's first 300,000", figure(first)),
    result(
      'GoRules ZEN on the bare table',
      `${figure(best)}, at its best concurrency of ${levels[zenRates.indexOf(best)]}`,
    ),
    result('json-rules-engine on the bare table', figure(await peerRate(jsonRulesEngine(), 1))),
  ];
}
