import { readFileSync } from 'node:fs';
import { bson } from '@polywire/bson';
import { Decimal, PolywireError, t } from '@polywire/core';
import {
  Binary,
  BSONRegExp,
  BSONSymbol,
  Code,
  Decimal128,
  deserialize,
  Double,
  MaxKey,
  MinKey,
  ObjectId,
  serialize,
  Timestamp,
} from 'bson';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, hex } from './support.js';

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

test('a document of every type is read and written back as the bson package has it', () => {
  const name = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.nat(20).map(String),
    fc.constantFrom('__proto__', 'toString', '_bsontype'),
  );
  const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });
  const leaf = fc.oneof(
    fc.integer(),
    fc.double({ noNaN: true }).map((number) => new Double(number)),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.string({ unit: 'binary', maxLength: 100 }),
    fc.date({ noInvalidDate: true }),
    fc.tuple(bytes(16), fc.constantFrom(0, 2, 3, 4, 128)).map(([data, subtype]) => new Binary(data, subtype)),
    bytes(12).map((id) => new ObjectId(id)),
    bytes(16).map((bits) => new Decimal128(bits)),
    fc.constantFrom(true, false, null, new MinKey(), new MaxKey(), new Timestamp(5n), new BSONSymbol('s')),
    fc.constantFrom(new BSONRegExp('a', 'i'), new Code('f()'), new Code('f(a)', { a: 1 })),
  );
  const { document } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('value'), { maxLength: 12 }), tie('document')),
    document: fc.array(fc.tuple(name, tie('value')), { maxLength: 6 }).map((entries) => new Map(entries)),
  }));
  const keeping = bson(t.struct({}), { unknownMembers: 'keep' });
  const property = fc.property(document, (tree) => {
    const original = serialize(tree);
    expect(hex(keeping.encode(keeping.decode(original)))).toBe(hex(original));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a decimal has the bits that the bson package gives it', () => {
  const codec = bson(t.struct({ d: t.decimal }));
  const property = fc.property(
    fc.boolean(),
    fc.bigInt(0n, 10n ** 20n),
    fc.nat(20),
    fc.nat(30),
    (sign, digits, cut, scale) => {
      const d = new Decimal(`${sign ? '-' : ''}${digits / 10n ** BigInt(cut)}e-${scale}`);
      const original = serialize({ d: new Decimal128(String(d)) });
      expect(hex(codec.encode({ d }))).toBe(hex(original));
      expect(String(codec.decode(original).d)).toBe(String(d));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('limits.values stops the parser, where even ignored elements count', () => {
  const bytes = serialize({ a: [1, 2, 3], b: 'here' });
  const decode = (values) => bson(t.struct({}), { unknownMembers: 'ignore', limits: { values } }).decode(bytes);
  expect(decode(5)).toEqual({});
  expect(failure(() => decode(4))).toMatchObject({
    code: 'limit-exceeded',
    offset: Buffer.from(bytes).indexOf('here') - 4,
  });
});
