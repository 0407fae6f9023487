import { OutOfTime, pack, type Run, unpack } from '@strikebook/storage';
import pMap from 'p-map';
import { reindex } from '../ledger/series-index.ts';
import { compareChainEnds } from './behind.ts';
import type { ReportStore } from './publication.ts';
import { writePublication, writeReports } from './write-reports.ts';

/** How far an unfinished rebuild has come. */
interface Place {
  readonly indexed: readonly string[];
  readonly publications: number;
}

const PLACE = { pk: 'report#checkpoint', sk: '#rebuild' };
const START: Place = { indexed: [], publications: 0 };
const AT_ONCE = 8;

/** Makes again all that follows from the logs: the series index, and any report that the bucket lacks. It goes on from an earlier attempt. */
export async function rebuild(store: ReportStore, run: Run): Promise<void> {
  await compareChainEnds(store);
  const { table } = store.adapters;
  const saved = await table.get(PLACE.pk, PLACE.sk);
  let place = saved ? unpack<Place>(saved.body) : START;
  const reached = async (further: Partial<Place>): Promise<void> => {
    place = { ...place, ...further };
    await table.putAll([{ ...PLACE, body: pack(place) }]);
    if (place.indexed.length > 0 && run.timeIsUp())
      throw new OutOfTime('The rebuild is not yet done. Another goes on from here.');
  };

  for (const venue of (await store.market()).venues.filter((each) => !place.indexed.includes(each))) {
    await reindex(table, venue, run);
    await reached({ indexed: [...place.indexed, venue] });
  }
  const [known, bucket] = await Promise.all([store.publications.all(), store.adapters.reports()]);
  while (place.publications < known.length) {
    const next = known.slice(place.publications, place.publications + AT_ONCE);
    await pMap(next, (each) => writePublication(store, bucket, each, true, run));
    run.progress(`Checking the bucket: ${place.publications + next.length} of ${known.length} manifests`);
    await reached({ publications: place.publications + next.length });
  }
  const [trouble] = (await writeReports(store, { all: true, run })).values();
  if (trouble) throw trouble;
  await reached(START);
}
