import { globSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.ts';

/** Imports point one way: each place may use only these others. */
const MAY_IMPORT = {
  cdk: ['functions'],
  cli: ['functions', 'service', 'storage', 'api', 'files', 'manifest', 'trading', 'rules'],
  console: ['api'],
  functions: ['service', 'storage', 'api', 'files', 'manifest', 'trading', 'rules'],
  storage: [],
  service: ['storage', 'api', 'files', 'manifest', 'trading', 'rules'],
  api: ['trading', 'rules'],
  files: ['rules'],
  manifest: ['rules'],
  trading: ['rules'],
  rules: [],
};

const placeOf = (path) => path.replace(/^packages\//, '').split('/')[0];
const sources = globSync(['{cdk,functions}/**/*.ts', 'packages/*/src/**/*.{ts,tsx}'], { cwd: ROOT })
  .filter((path) => !path.includes('.test.'))
  .map((path) => {
    const text = readFileSync(join(ROOT, path), 'utf8');
    return {
      path,
      text,
      place: placeOf(path),
      imports: [...text.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => name),
    };
  });

test('imports point down the layers', () => {
  const wrong = sources.flatMap(({ path, place, imports }) =>
    imports
      .map((name) =>
        name.startsWith('.')
          ? placeOf(relative(ROOT, join(ROOT, dirname(path), name)))
          : /^@strikebook\/(\w+)/.exec(name)?.[1],
      )
      .filter((target) => target in MAY_IMPORT && target !== place && !MAY_IMPORT[place].includes(target))
      .map((target) => `${path} imports ${target}`),
  );
  expect(sources.length).toBeGreaterThan(50);
  expect(wrong).toEqual([]);
});

test('the rules do no I/O and read no clock, and the verifier needs no AWS', () => {
  for (const { path, text, imports } of sources.filter(({ place }) => place === 'rules' || place === 'trading')) {
    expect(
      imports.filter((name) => !/^(\.|decimal\.js$|@strikebook\/rules$)/.test(name)),
      path,
    ).toEqual([]);
    expect(text, path).not.toMatch(/Date\.now|new Date\(\)|process\.|Math\.random/);
  }
  expect(
    sources
      .filter(({ place }) => place === 'manifest')
      .flatMap(({ imports }) => imports.filter((name) => name.includes('aws'))),
  ).toEqual([]);
});
