import { readFileSync } from 'node:fs';
import { bson } from '@polywire/bson';
import { PolywireError, t } from '@polywire/core';
import { deserialize, serialize } from 'bson';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from './support.js';

const anything = bson(t.dynamic);
const bytesOf = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

test.each([
  ['nothing', '', 'malformed', 0],
  ['a header larger than the input', 'ffffff7f 00', 'malformed', 0],
  ['trailing data', '05000000 00 00', 'malformed', 0],
  ['an unknown type', '08000000 20 6100 00', 'malformed', 7],
  ['a string longer than its document', '0e000000 02 6100 ff000000 7800 00', 'malformed', 7],
  ['a string that is not UTF-8', '0e000000 02 6100 02000000 ff00 00', 'malformed', 7],
  ['a name that is not UTF-8', '08000000 0a ff00 00', 'malformed', 7],
  ['a document of no length', '0c000000 03 6100 04000000 00', 'malformed', 7],
  ['a boolean that is 2', '09000000 08 6100 02 00', 'malformed', 7],
  ['a name twice', '0b000000 0a 6100 0a 6100 00', 'duplicate-member', 10],
  ['a date beyond any Date', '10000000 09 6100 ffffffffffffff7f 00', 'invalid-value', 7],
])('%s is refused', (_name, text, code, offset) => {
  expect(failure(() => anything.decode(bytesOf(text)))).toMatchObject({ code, offset });
});

test('an error has the path and the offset of the value', () => {
  const bytes = serialize({ a: [{ b: 1 }, { b: 'here' }] });
  const error = failure(() => bson(t.struct({ a: t.list(t.struct({ b: t.int32 })) })).decode(bytes));
  expect(error).toMatchObject({ path: '$.a[1].b', offset: Buffer.from(bytes).indexOf('here') - 4 });
});

test('deep nesting meets the limit, also where it is skipped', () => {
  let document = {};
  for (let i = 0; i < 20_000; i++) document = { a: document };
  for (const codec of [anything, bson(t.struct({}), { unknownMembers: 'ignore' })]) {
    expect(failure(() => codec.decode(serialize(document))).reason).toContain('depth limit');
  }
});

test('a document beyond 16 MiB is not written', () => {
  const codec = bson(t.bytes);
  const room = 16 * 2 ** 20 - codec.encode(new Uint8Array()).length;
  expect(codec.encode(new Uint8Array(room)).length).toBe(16 * 2 ** 20);
  expect(failure(() => codec.encode(new Uint8Array(room + 1))).code).toBe('limit-exceeded');
});

test('damaged bytes give an error, or are valid to the bson package too', () => {
  const original = readFileSync(new URL('fixtures/v1/own-forms.bson', import.meta.url));
  const damage = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.property(damage, (changes) => {
    const bytes = Uint8Array.from(original);
    for (const [offset, byte] of changes) bytes[offset] = byte;
    try {
      anything.decode(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(PolywireError);
      expect(error.code).not.toBe('callback-failed');
      return;
    }
    deserialize(bytes, { bsonRegExp: true });
  });
  const { POLYWIRE_SEED = 1, POLYWIRE_FUZZ_RUNS = 2000 } = process.env;
  fc.assert(property, { seed: Number(POLYWIRE_SEED), numRuns: Number(POLYWIRE_FUZZ_RUNS) });
}, 0);
