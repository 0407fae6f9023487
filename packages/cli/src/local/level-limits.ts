import { createRequire } from 'node:module';

interface LevelPrototype {
  values(options: object): { close(): Promise<void>; return?: () => Promise<void> };
  _open(options: object): Promise<void>;
}

/** LevelDB maps each open file, of about 2 MB, into memory. This is the fewest that it allows. */
const OPEN_FILES = 74;

let limited = false;

/** dynalite takes no options for its LevelDB, so two things are set on the class that it uses. */
export function limitLevel(): void {
  if (limited) return;
  limited = true;
  const dynalite = createRequire(import.meta.url).resolve('dynalite');
  const prototype: LevelPrototype = createRequire(dynalite)('level').Level.prototype;
  const { values, _open } = prototype;

  // dynalite 4 ends an iterator by `return`, which it lacks. Each query would hold its files, on disk and in memory, for good.
  prototype.values = function (options) {
    const iterator = values.call(this, options);
    iterator.return = () => iterator.close();
    return iterator;
  };
  prototype._open = function (options) {
    return _open.call(this, { ...options, maxOpenFiles: OPEN_FILES });
  };
}
