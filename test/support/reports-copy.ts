import { execFileSync } from 'node:child_process';
import { sign } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { canonical, chainEndsText, endsOf, indexOf, sha256 } from '@strikebook/manifest';
import { newFolder, ROOT } from './command.ts';

/** A regulator's copy of a store's reports as they are now, with ways to spoil it. */
export function copyOf(store) {
  const root = newFolder();
  cpSync(join(store, 'reports'), root, { recursive: true });
  const at = (path) => join(root, path);
  const read = (path) => readFileSync(at(path), 'utf8');
  const write = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  };
  const ownKey = () => readFileSync(join(store, 'signing-key.pem'));
  const remove = (...paths) => {
    for (const path of paths) rmSync(at(path), { recursive: true });
  };
  const indexed = () => JSON.parse(read('index.json')).manifests.filter(({ folder }) => existsSync(at(folder)));

  function resign(folder, changes, key = ownKey()) {
    const manifest = { ...JSON.parse(read(`${folder}/manifest.json`)), ...changes };
    const files = manifest.files.map(({ name }) => ({ name, sha256: sha256(readFileSync(at(`${folder}/${name}`))) }));
    const text = canonical({ ...manifest, files });
    write(`${folder}/manifest.json`, text);
    write(`${folder}/manifest.json.sig`, sign('sha256', Buffer.from(text), key));
    return sha256(text);
  }
  function resignEnds(changes, key = ownKey()) {
    const ends = { ...JSON.parse(read('chain-ends.json')).ends, ...changes };
    write('chain-ends.json', chainEndsText(ends, sign('sha256', Buffer.from(canonical(ends)), key)));
  }
  return {
    root,
    at,
    read,
    write,
    remove,
    resign,
    resignEnds,
    edit: (path, from, to) => write(path, read(path).replace(from, to)),
    /** Removes folders, and their lines in the index. */
    cut(...paths) {
      remove(...paths);
      write('index.json', canonical({ format: 1, manifests: indexed() }));
    },
    /** What the key's holder could do: one venue's whole history again, flawless in itself. */
    signAnew(venue) {
      let previous = null;
      for (const { folder } of indexed().filter(({ chain }) => chain === venue))
        previous = resign(folder, { previous, sealedAt: '2024-06-01T00:00:00.000Z' });
      const all = indexed()
        .map(({ folder }) => read(`${folder}/manifest.json`))
        .map((text) => ({ manifest: JSON.parse(text), sha256: sha256(text) }));
      write('index.json', indexOf(all));
      resignEnds({ chains: endsOf(all) });
    },
  };
}

export function formatOneStore() {
  const data = newFolder();
  execFileSync('tar', ['-xzf', join(ROOT, 'test/fixtures/store-format-1.tar.gz'), '-C', data]);
  return data;
}

export const keyOf = (store) => ['--key', join(store, 'public-key.pem')];
export const brief = ({ findings }) => findings.map(({ code, path }) => `${code} ${path}`);
