import type { Input } from '@strikebook/api';

export type Action = Input<'startBatch'>['action'];

interface Wording {
  readonly verb: string;
  readonly date: string;
  readonly submit: string;
}

export const ACTIONS: Readonly<Record<Action, Wording>> = {
  list: { verb: 'List', date: 'Listing date', submit: 'Check' },
  delist: { verb: 'Delist', date: 'Delisting date', submit: 'Check' },
  adopt: { verb: 'Adopt', date: 'Day of the chain', submit: 'Check' },
  reconcile: { verb: 'Reconcile', date: 'Day of the chain', submit: 'Compare' },
};

export const actionOf = (name = ''): Action => (Object.hasOwn(ACTIONS, name) ? (name as Action) : 'list');

export const readsChain = (action: Action): boolean => action === 'adopt' || action === 'reconcile';
