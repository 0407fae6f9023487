import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textSource } from '@strikebook/files';
import { parseStrike } from '@strikebook/rules';
import { Store, validate } from '@strikebook/service';
import { buildSync } from 'esbuild';
import { apiHandler } from '../../functions/api/handler.ts';
import { LAMBDA_BUNDLE } from '../../functions/bundling.ts';
import { gatewayEvent } from '../../packages/cli/src/local/gateway.ts';
import { localJobs } from '../../packages/cli/src/local/jobs.ts';
import { lambdaContext } from '../../packages/cli/src/local/runtime.ts';
import { DATE, newFolder, seriesOf } from './market.ts';
import { figure, node, result, sideBySide } from './measure.ts';

const bodyOf = (series) => JSON.stringify({ venue: 'MEMX', listingDate: DATE, series });

export async function requests({ classes, local }) {
  let reads = 0;
  const { table } = local.store.adapters;
  const counted = Object.fromEntries(
    ['get', 'query'].map((name) => [name, (...args) => ++reads && table[name](...args)]),
  );
  const handler = apiHandler(
    { ...local, store: new Store({ ...local.store.adapters, table: counted }) },
    () => 'partner',
  );
  const post = (body) =>
    handler(gatewayEvent('POST', new URL('http://localhost/v1/validations'), {}, body, 'bench'), lambdaContext());

  const rows = [];
  for (const [name, alter] of [
    ['mixed', (series) => series],
    ['all rejected', (series) => ({ ...series, strike: String(Math.floor(series.strike * 3) + 0.25) })],
  ]) {
    const batches = Array.from({ length: 15 }, (_, at) => seriesOf(classes, 5000, 20 + at).map(alter));
    const bodies = batches.map(bodyOf);
    const answers = [];
    for (const body of bodies) answers.push(await post(body));
    const parsed = answers.map(({ body }) => JSON.parse(body));
    const direct = await validate(
      await local.store.market(),
      batches[0].map((series) => ({ ...series, strike: parseStrike(series.strike), venue: 'MEMX', listingDate: DATE })),
    );
    assert.deepEqual(
      parsed[0].decisions.map(({ strikesLeft: _, ...decision }) => decision),
      direct.decisions,
    );
    if (name !== 'mixed') assert.equal(parsed[0].summary.rejected, 5000);

    const [own, bare] = await sideBySide(
      30,
      (round) => post(bodies[round % 15]),
      (round) => JSON.parse(bodies[round % 15]) && JSON.stringify(parsed[round % 15]),
    );
    const bytes = Math.max(...answers.map((answer) => Buffer.byteLength(JSON.stringify(answer))));
    rows.push(
      result(
        `A warm request of 5,000 series, ${name}`,
        `${figure(own, 1)} ms, ${figure(own / bare, 1)} times JSON's ${figure(bare, 1)} ms`,
        'at most 5 times',
        own <= 5 * bare,
      ),
      result(
        'Its answer as Lambda counts it, not gzipped',
        `${figure(bytes / 2 ** 20, 1)} MB`,
        'under 6 MB',
        bytes < 6 * 2 ** 20,
      ),
    );
  }

  const readsFor = async (count) => {
    reads = 0;
    await post(bodyOf(seriesOf(classes, count, 50)));
    return reads;
  };
  const [one, many] = [await readsFor(1), await readsFor(5000)];
  const { symbol } = classes.at(-1);
  await localJobs(local).import({ kind: 'prices' }, [
    textSource('fix', `date,symbol,close\n2024-03-28,${symbol},777.77`),
  ]);
  const seen =
    JSON.parse((await post(bodyOf([{ symbol, expiration: '2024-05-31', strike: 5 }]))).body).decisions[0].facts
      .sharePrice === '777.77';
  return [
    ...rows,
    result('DynamoDB reads for 1 series, and for 5,000', `${one} and ${many}`, 'no growth', many <= one),
    result('A new revision is seen', seen ? 'by the next request' : 'later', 'by the next request', seen),
  ];
}

export async function coldStart() {
  const outdir = newFolder();
  buildSync({
    ...LAMBDA_BUNDLE,
    entryPoints: [fileURLToPath(new URL('../../functions/api/index.ts', import.meta.url))],
    outdir,
  });
  writeFileSync(join(outdir, 'empty.mjs'), '');
  const env = {
    AWS_REGION: 'us-east-1',
    STRIKEBOOK_TABLE: 'unused',
    AWS_ENDPOINT_URL: 'http://127.0.0.1:1',
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  const [own, bare] = await sideBySide(
    31,
    ...['index.mjs', 'empty.mjs'].map((name) => () => node([join(outdir, name)], env)),
  );
  return [
    result(
      'Cold start of the API bundle',
      `${figure(own)} ms, ${figure(own / bare, 1)} times an empty process's ${figure(bare)} ms`,
      'at most 3 times',
      own <= 3 * bare,
    ),
  ];
}
