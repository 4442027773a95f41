import { PolywireError } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';
import { jsonTarget } from '../src/formats/json.js';
import { coverPairs } from '../src/pairs.js';
import { Run } from '../src/run.js';
import { reportsOf } from '../src/shrink.js';

const FEW = ['int32', 'list', 'references=true'];

/** JSON with a few features, whose documents pass through `change`. */
async function cover(change, clashes = []) {
  const format = (type, options) => {
    const codec = json(type, options);
    return { encode: (value) => change(codec.encode(value), options), decode: (text) => codec.decode(text) };
  };
  const features = jsonTarget.features.filter(({ name }) => FEW.includes(name));
  const run = new Run({ format: Object.assign(format, { info: json.info }), features, clashes }, 1);
  return { run, ...(await coverPairs(run)) };
}

const refuse = () => {
  throw new PolywireError('invalid-value', 'No');
};

test('a sound format meets every pair', async () => {
  expect(await cover((text) => text)).toMatchObject({ pairs: 3, gaps: [], run: { failing: [] } });
});

test('a format that refuses everything meets none', async () => {
  expect((await cover(refuse)).gaps).toHaveLength(3);
});

test('a format that refuses one option misses its pairs', async () => {
  const { gaps } = await cover((text, { references }) => (references ? refuse() : text));
  expect(gaps).toEqual(Array(2).fill(expect.stringContaining('references=true')));
});

test('a clash that works is reported', async () => {
  const { gaps } = await cover((text) => text, [[['list'], ['int32']]]);
  expect(gaps).toEqual(['list + int32: is listed as a clash, but works']);
});

test('a changed value is found, and shrunk to the feature that shows it', async () => {
  const { run } = await cover((text) => text.replaceAll('2147483647', '2147483646'));
  while (run.models < 20) await run.tryDense();
  const [report] = await reportsOf(run.failing, 1);
  expect(report).toMatch(/^\/\/ json, seed \d+: int32\n[^]*wrote 2147483647, read 2147483646/);
});

test('a crash is no refusal', async () => {
  const { run } = await cover(() => null.length);
  expect(run.values.fault).toBeGreaterThan(0);
});
