import { PolywireError, t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sample, sample } from './sample.js';

const settings = {
  seed: Number(process.env.POLYWIRE_SEED ?? 1),
  numRuns: Number(process.env.POLYWIRE_FUZZ_RUNS ?? 2000),
};
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
const lenient = { unknownMembers: 'ignore', unknownSubtypes: 'fallback' };

test.each([
  ['integer keys and marks', msgpack(Sample, lenient), {}],
  ['typeless names', msgpack(Sample, { ...lenient, typeless: true }), { typeless: true }],
  ['free-form content', msgpack(t.dynamic), {}],
  ['an LZ4 block', msgpack(Sample, { compression: 'lz4-block' }), { compression: 'lz4-block' }],
  ['an LZ4 block array', msgpack(Sample, { compression: 'lz4-block' }), { compression: 'lz4-block-array' }],
])('damaged %s give a value or an error with a position', (_name, reader, options) => {
  const document = msgpack(Sample, options).encode(sample);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = [...document];
    for (const [at, removed, added] of edits) damaged.splice(at % damaged.length, removed, ...added);
    try {
      reader.decode(Uint8Array.from(damaged));
    } catch (error) {
      expect(error).toBeInstanceOf(PolywireError);
      // Core gives this code to foreign exceptions, and the model has no callbacks.
      expect(error.code).not.toBe('callback-failed');
      expect(error.offset).toBeGreaterThanOrEqual(0);
    }
  });
  fc.assert(property, settings);
});
