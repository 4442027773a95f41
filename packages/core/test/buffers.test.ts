import { defaultLimits } from '@polywire/core';
import { packed, scalars, TextOutput, Utf8Reader } from '@polywire/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const newOutput = () => new TextOutput({ context: {}, limits: defaultLimits, allowLoss: [] });
const SEED = { seed: 1 };

test('text of any length comes out in its order', () => {
  const piece = fc.tuple(fc.string({ unit: 'binary', maxLength: 4 }), fc.constantFrom(1, 20, 3000), fc.boolean());
  const property = fc.property(fc.array(piece), (pieces) => {
    const output = newOutput();
    for (const [text, times, isPacked] of pieces) {
      if (isPacked) output.packed(packed(text.repeat(times)));
      else output.raw(text.repeat(times));
    }
    expect(output.finish()).toBe(pieces.map(([text, times]) => text.repeat(times)).join(''));
  });
  fc.assert(property, SEED);
});

test('a byte-order mark at the start of a piece is text', () => {
  const output = newOutput();
  output.raw('\ufeffa');
  expect(output.take()).toBe('\ufeffa');
});

test('two open outputs never share a buffer', () => {
  newOutput().finish();
  const [outer, inner] = [newOutput(), newOutput()];
  outer.raw('outer');
  inner.raw('inner');
  expect([inner.finish(), outer.finish()]).toEqual(['inner', 'outer']);
});

test('a short number is spelled as its scalar spells it, and any other is left unwritten', () => {
  const short = fc
    .tuple(fc.integer({ min: 1 - 1e9, max: 1e9 - 1 }), fc.nat(6))
    .map(([n, scale]) => n / 10 ** scale)
    .filter((value) => value === 0 || Math.abs(value) >= 1e-4);
  const spelling = (value) => {
    const output = newOutput();
    return [output.shortNumber(value), output.finish()];
  };
  fc.assert(
    fc.property(short, (value) => void expect(spelling(value)).toEqual([true, scalars.float64.format(value)])),
    { ...SEED, numRuns: 2000, examples: [[999_999_999.999_999], [-0.000_1], [1.000_001]] },
  );
  for (const value of [-0, 1e9, 1e-5, 1.000_000_1, 1 / 3, NaN, Infinity]) expect(spelling(value)).toEqual([false, '']);
});

test('strings are decoded alike whether they are dense, sparse or read again', () => {
  const text = fc.oneof(fc.string({ maxLength: 70 }), fc.string({ unit: 'binary' }));
  const entries = fc.array(fc.tuple(text, fc.constantFrom(0, 0, 0, 0, 1, 1500)), { minLength: 100, maxLength: 300 });
  const property = fc.property(entries, (strings) => {
    const parts = strings.map(([string, gap]) => Buffer.concat([Buffer.from(string), Buffer.alloc(gap, 0xff)]));
    const bytes = new Uint8Array(Buffer.concat(parts));
    const reader = new Utf8Reader(bytes, new DataView(bytes.buffer));
    let start = 0;
    const places = strings.map(([string], i) => [string, (start += parts[i].length) - parts[i].length]);
    const order = [...places, ...places.toReversed(), ...places];
    const read = order.map(([string, at]) => reader.text(at, at + Buffer.byteLength(string)));
    expect(read).toEqual(order.map(([string]) => string));
  });
  fc.assert(property, { ...SEED, numRuns: 30 });
});

test('an int64 or a uint64 has all its digits', () => {
  const edges = [
    0n,
    999_999n,
    1_000_000n,
    10n ** 15n - 1n,
    10n ** 15n,
    10n ** 18n + 7n,
    2n ** 64n - 1n,
    -(2n ** 63n),
    -1n,
  ];
  const any = fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), fc.bigInt(0n, 63n)).map(([n, shift]) => n >> shift);
  const property = fc.property(any, (value) => {
    const output = newOutput();
    output.bigInteger(value);
    expect(output.finish()).toBe(String(value));
  });
  fc.assert(property, { ...SEED, numRuns: 5000, examples: edges.map((edge) => [edge]) });
});
