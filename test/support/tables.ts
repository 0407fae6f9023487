import { cpSync } from 'node:fs';
import { DeleteItemCommand, PutItemCommand, paginateScan } from '@aws-sdk/client-dynamodb';
import { TABLE_NAME as TableName } from '../../packages/cli/src/local/embedded.ts';
import { newFolder } from './command.ts';
import { newStore } from './store.ts';

/** Every item, as a point-in-time backup would hold it. */
export async function backUp({ database: { client } }) {
  const items = [];
  for await (const { Items } of paginateScan({ client }, { TableName })) items.push(...Items);
  return items;
}

export async function destroy(made, chosen = () => true) {
  for (const { pk, sk } of (await backUp(made)).filter(({ pk }) => chosen(pk.S)))
    await made.database.client.send(new DeleteItemCommand({ TableName, Key: { pk, sk } }));
}

/** A copy of a store's buckets and keys, with another table: a backup, or an empty one. */
export async function withTable(made, items = []) {
  const folder = newFolder();
  cpSync(made.folder, folder, { recursive: true, preserveTimestamps: true });
  const copy = await newStore(made.clock.now, folder);
  for (const Item of items) await copy.database.client.send(new PutItemCommand({ TableName, Item }));
  return copy;
}

/** A run whose time is always up, so that it takes the smallest step that it can. */
export const HURRIED = { progress: () => undefined, timeIsUp: () => true };

/** Repeats work that runs out of time. Returns its result, and how many runs it took. */
export async function inRuns(work) {
  for (let runs = 1; runs < 200; runs++) {
    try {
      return { result: await work(), runs };
    } catch (error) {
      if (error.name !== 'OutOfTime') throw error;
    }
  }
  throw new Error('The runs get no further');
}
