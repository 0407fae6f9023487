import { Store } from '@strikebook/service';

class Crash extends Error {}

/** A store whose process dies just before or after one write: no later write happens. */
export function mortal({ adapters }, fatal, when) {
  const pending = [];
  let writes = 0;
  const guarded = (target, methods) =>
    new Proxy(target, {
      get(_, name) {
        if (!methods.includes(name)) return target[name]?.bind(target);
        return async (...args) => {
          const number = ++writes;
          if (number > fatal || (number === fatal && when === 'before')) throw new Crash();
          pending.push(target[name](...args));
          const result = await pending.at(-1);
          if (number === fatal) throw new Crash();
          return result;
        };
      },
    });
  const [reports, inbox] = ['reports', 'inbox'].map(
    (name) => async () => guarded(await adapters[name](), ['put', 'putNew']),
  );
  return {
    store: new Store({ ...adapters, table: guarded(adapters.table, ['putNew', 'putAll']), reports, inbox }),
    pending,
  };
}

/** Whether the work died at that write. */
export async function crashes(made, fatal, when, work) {
  const { store, pending } = mortal(made, fatal, when);
  const crashed = await work(store).then(
    () => false,
    (error) => error instanceof Crash || error.cause instanceof Crash || Promise.reject(error),
  );
  await Promise.allSettled(pending);
  return crashed;
}
