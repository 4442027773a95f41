import { runInNewContext } from 'node:vm';
import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

test('values from another realm are written as any other', () => {
  const value = runInNewContext(
    '({ d: new Date(0), m: new Map([["a", 1]]), s: new Set([1]), any: [new Map([["b", 2]])] })',
  );
  const codec = json(t.struct({ d: t.date, m: t.map(t.string, t.int32), s: t.set(t.int32), any: t.dynamic }));
  expect(codec.encode(value)).toBe('{"d":"1970-01-01T00:00:00Z","m":{"a":1},"s":[1],"any":[{"b":2}]}');
  expect(json(t.int32).decode(runInNewContext('Uint8Array.of(0x37).buffer'))).toBe(7);
});

test('a map from another realm may have tuples as keys, and equal a default', () => {
  const unused = { type: t.map(t.string, t.int32), default: () => new Map(), omitDefault: true };
  const codec = json(t.struct({ grid: t.map(t.tuple(t.int32, t.int32), t.string), unused }));
  const value = runInNewContext('({ grid: new Map([[[1, 2], "a"]]), unused: new Map() })');
  expect(codec.encode(value)).toBe('{"grid":[[[1,2],"a"]]}');
});
