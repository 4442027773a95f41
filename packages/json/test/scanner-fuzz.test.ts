import { PolywireError, t } from '@polywire/core';
import { json } from '@polywire/json';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const settings = {
  seed: Number(process.env.POLYWIRE_SEED ?? 1),
  numRuns: Number(process.env.POLYWIRE_FUZZ_RUNS ?? 3000),
};

function accepts(read, refusal) {
  try {
    read();
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(refusal);
    return false;
  }
}

test('the scanner accepts a mutated document exactly when JSON.parse does', () => {
  const skipping = json(t.struct({}), { unknownMembers: 'ignore' });
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\/u-+.eE01 \n\0tn'));
  const property = fc.property(fc.json({ maxDepth: 3 }), fc.array(edit, { maxLength: 3 }), (original, edits) => {
    const mutated = edits.reduce((text, [place, cut, insert]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insert + text.slice(at + cut);
    }, original);
    const document = `{"a":${mutated}}`;
    expect(accepts(() => skipping.decode(document), PolywireError)).toBe(
      accepts(() => JSON.parse(document), SyntaxError),
    );
  });
  fc.assert(property, settings);
});

test('numbers are read and written as the engine does', () => {
  const codec = json(t.float64);
  const decimals = fc.tuple(fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.nat(2000)), fc.nat(16));
  const property = fc.property(decimals, ([digits, scale]) => {
    const value = Number(`${digits}e-${scale}`);
    expect(codec.decode(value.toFixed(scale))).toBe(Number(value.toFixed(scale)));
    if (Math.abs(value) >= 1e-4) expect(codec.encode(value)).toBe(String(value));
  });
  fc.assert(property, settings);
});

test('any string is read and written as the engine does', () => {
  const codec = json(t.string);
  const strings = fc
    .array(fc.oneof(fc.nat(0x900), fc.nat(0xffff)), { maxLength: 80 })
    .map((codes) => String.fromCharCode(...codes));
  const property = fc.property(strings, (text) => {
    expect(JSON.parse(codec.encode(text))).toBe(text);
    expect(codec.decode(JSON.stringify(text))).toBe(text);
  });
  fc.assert(property, settings);
});
