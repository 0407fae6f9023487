import { readFileSync } from 'node:fs';
import { textSource } from '@strikebook/files';
import { ingest, marketFromFiles, Store } from '@strikebook/service';
import { expect, test } from 'vitest';
import { example, newFolder, serving, strikebook, succeed } from './support/command.ts';
import { exampleStore, newStore } from './support/store.ts';

const ALL = ['MEMX', 'BZX', 'MIAX'];
const settings = (venues) => JSON.stringify({ venues });

test('the latest setting stands, there and back again, and revises no tier table', async () => {
  const { add, api, store } = await exampleStore();
  const revisions = await store.revisions.all();
  expect((await api.health({})).ownVenues).toEqual(ALL);
  for (const [venues, own] of [
    [['MEMX'], ['MEMX']],
    [
      ['miax', 'BZX', 'BZX'],
      ['BZX', 'MIAX'],
    ],
    [['MEMX'], ['MEMX']],
    ['all', ALL],
  ]) {
    expect(await add('settings', settings(venues))).toMatchObject({ receipt: { status: 'imported' }, revised: [] });
    expect(await api.health({})).toMatchObject({ venues: ALL, ownVenues: own });
  }
  expect(await store.revisions.all()).toEqual(revisions);
});

test('wrong settings are refused, and change nothing', async () => {
  const { add, api } = await newStore();
  await add('settings', settings(['BZX']));
  for (const [text, cause] of [
    [settings(['MEMX', 'NYSE']), '"NYSE" has no rulebook'],
    [settings([]), 'one venue or more'],
    [settings('MEMX'), 'one venue or more'],
    [settings([1]), 'one venue or more'],
    ['{}', 'one venue or more'],
    ['null', 'one venue or more'],
    ['{"venue": ["MEMX"]}', '"venue" is not a setting'],
    ['MEMX', 'not valid JSON'],
    [[settings(['MEMX']), settings('all')], 'one file at a time'],
  ]) {
    const { receipt } = await add('settings', text);
    expect(receipt).toMatchObject({ status: 'refused', problems: [{ cause: expect.stringContaining(cause) }] });
  }
  expect((await api.health({})).ownVenues).toEqual(['BZX']);
});

test("a deployment's venues stand until the store has a setting, also under files", async () => {
  const { adapters, inbox } = await newStore();
  const store = new Store(adapters, { venues: ['MIAX'] });
  const classes = [textSource('classes.csv', readFileSync(example('classes.csv')))];
  const expectOwn = async (own) => {
    const stored = await store.market();
    const { market } = await marketFromFiles({ classes }, store.today(), stored.data);
    expect([stored.ownVenues, market.ownVenues]).toEqual([own, own]);
  };
  const drop = async (name, venues, time) => {
    await inbox.put(`settings/${name}`, settings(venues));
    await ingest(store, `settings/${name}`, new Date(time));
  };
  await expectOwn(['MIAX']);
  await drop('a.json', ['BZX'], '2024-05-02T10:00Z');
  await expectOwn(['BZX']);
  await drop('c.json', 'all', '2024-05-02T12:00Z');
  await drop('late-event.json', ['MEMX'], '2024-05-02T11:00Z');
  await expectOwn(ALL);
});

test('the command shows and sets them, on a folder and over the API', async () => {
  const data = newFolder();
  const own = async (...args) => JSON.parse((await succeed('venues', ...args, '--format', 'json')).stdout).ownVenues;
  expect(await strikebook('venues', '--data', data)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds no store'),
  });
  expect(await own('memx', '--data', data)).toEqual(['MEMX']);
  const { url, stop } = await serving(['serve', '--data', data]);
  expect(await own('BZX', 'MIAX', '--api', url)).toEqual(['BZX', 'MIAX']);
  expect(await strikebook('venues', 'NYSE', '--api', url)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no rulebook'),
  });
  expect(await own('--data', data)).toEqual(['BZX', 'MIAX']);
  expect(await own('all', '--api', url)).toEqual(ALL);
  await stop();
});
