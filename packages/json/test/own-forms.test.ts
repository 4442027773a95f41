import { readFileSync } from 'node:fs';
import { t } from '@polywire/core';
import { test } from 'vitest';
import { expectDocument } from './models.js';

const fixture = (name) => readFileSync(new URL(`fixtures/v1/${name}.json`, import.meta.url), 'utf8').trim();
const pen = (options) => t.struct({ Width: t.int32 }, { name: 'Pen', ...options });

test('the forms that .NET lacks are still read and written as in version 1', () => {
  const type = t.struct({
    wrapper: pen({ discriminator: { style: 'wrapper' } }),
    pair: pen({ discriminator: { style: 'pair' } }),
    versioned: pen({ version: 2 }),
    scalars: t.list(t.union(t.int32, t.int64, t.float64)),
    containers: t.list(t.union(t.map(t.string, t.int32), pen())),
  });
  const value = {
    wrapper: { Width: 1 },
    pair: { Width: 2 },
    versioned: { Width: 3 },
    scalars: [1, 1n, 2 ** 40],
    containers: [new Map([['$branch', 1]]), { Width: 4 }],
  };
  expectDocument(type, value, fixture('forms'));
});

test('their references are too', () => {
  const type = t.struct({
    wrapper: pen({ discriminator: { style: 'wrapper' } }),
    keys: t.map(t.string, t.int32),
    entries: t.map(t.int32, t.int32, { json: { maps: 'entries' } }),
    stack: t.stack(t.int32, { json: { stacks: 'fields' } }),
  });
  const value = {
    wrapper: { Width: 1 },
    keys: new Map([
      ['$ref', 1],
      ['$id', 2],
    ]),
    entries: new Map([[1, 2]]),
    stack: [1],
  };
  expectDocument(type, value, fixture('references'), { references: true });
});
