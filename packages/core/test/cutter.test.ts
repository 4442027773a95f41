import { TextCutter } from '@polywire/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('a cutter gives what slice gives, in any order', () => {
  const text = Array.from({ length: 5000 }, (_, i) => `${i}é`).join();
  const range = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(40), fc.nat(9000)));
  const property = fc.property(fc.array(range), (ranges) => {
    const cutter = new TextCutter(text);
    for (const [start, length] of ranges) {
      const end = Math.min(start + length, text.length);
      expect(cutter.cut(start, end)).toBe(text.slice(start, end));
    }
  });
  fc.assert(property, { seed: 1 });
});
